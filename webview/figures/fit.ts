/** A plot lower than this share of its height is too cramped to read. */
const LEAST_SHARE = 0.6;
/** Coarse steps, so that a caption of another length seldom resizes the plot. */
const STEP = 10;

/**
 * Lowers a card's plot just enough for the card to end on the first screen, if that can be done.
 * @returns Whether its height has changed.
 */
export function fitFirstScreen(card: HTMLElement): boolean {
  const plot = card.querySelector<HTMLElement>('.plot');
  if (!plot || card.offsetHeight === 0) return false;
  const wanted = parseFloat(plot.style.getPropertyValue('--height'));
  const overhang = card.getBoundingClientRect().bottom + window.scrollY - window.innerHeight;
  const room = STEP * Math.floor((plot.offsetHeight - overhang - 2) / STEP);
  const limit = room < wanted && room >= LEAST_SHARE * wanted ? `${room}px` : '';
  if (limit === card.style.getPropertyValue('--room')) return false;
  card.style.setProperty('--room', limit);
  return true;
}
