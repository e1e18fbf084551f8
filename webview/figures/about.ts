/** Where a figure comes from, and what its symbols mean. */
import type { Scene } from '../../src/figures/drawing/scene';
import { withSymbols } from '../../src/results/symbols';
import { element, knownSymbols, lowered, richText, sameData } from '../dom';

/** Each known symbol of some labels, once. */
export function meaningsIn(labelled: { label: string }[]): [symbol: string, meaning: string][] {
  const found = labelled
    .flatMap(({ label }) => withSymbols(label, knownSymbols(), (...pair): [string, string] => pair))
    .filter((part) => typeof part !== 'string');
  return [...new Map(found)];
}

/** What is written on the canvas. */
const labelsOf = ({ figure, axes, rules }: Scene) => [
  axes.y,
  axes.x,
  ...('colour' in figure ? [figure.colour] : []),
  ...rules,
  ...(('markers' in figure && figure.markers) || []),
];

/** A button in the card's head, and the lines that it unfolds under the caption. */
export class About {
  readonly node = element('div', 'about');
  private shown: unknown;
  private open = false;

  constructor(
    readonly button: HTMLElement,
    onToggle: () => void,
  ) {
    button.addEventListener('click', () => {
      this.open = !this.open;
      this.fold();
      onToggle();
    });
  }

  show(scene: Scene): void {
    const [{ note }, meanings] = [scene.figure, meaningsIn(labelsOf(scene))];
    if (sameData([note, meanings], this.shown)) return;
    this.shown = [note, meanings];
    this.node.replaceChildren(
      ...meanings.map(([symbol, meaning]) =>
        element('p', '', element('strong', '', ...lowered(symbol)), ' ', ...lowered(meaning)),
      ),
      ...(note ? [element('p', '', element('strong', '', 'Source'), ' ', ...richText(note))] : []),
    );
    this.button.hidden = !this.node.hasChildNodes();
    this.fold();
  }

  private fold(): void {
    this.node.hidden = !this.open || this.button.hidden;
    this.button.ariaExpanded = String(this.open);
  }
}
