import type { Figure } from '../../figures/figure';

/** The figures that a kind names come first, in its order, and the rest are minor. Without names nothing moves. */
export function arrangeFigures(figures: Figure[], first?: string[]): Figure[] {
  if (!first) return figures;
  const named = first.flatMap((name) => figures.filter(({ id }) => id === name || id.startsWith(`${name}:`)));
  const leading = new Set(named);
  const rest = figures.filter((figure) => !leading.has(figure));
  return [...leading, ...rest.map((figure) => ({ ...figure, minor: true }))];
}
