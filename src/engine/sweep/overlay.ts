import type { LinesFigure, Series } from '../../figures/figure';

export const DASHES = ['solid', 'dashed', 'dotted'] as const;

/** Each has a colour, and no two the same. */
export const haveOwnColours = (lines: Pick<Series, 'colour'>[]): boolean =>
  new Set(lines.flatMap(({ colour }) => colour ?? [])).size === lines.length;

const sameNumbers = (a: unknown[], b: unknown[]) =>
  a.length === b.length && a.every((x, i) => Object.is(x, b[i]));
const sameCurve = (a: Series, b: Series) =>
  a.label === b.label && sameNumbers(a.x, b.x) && sameNumbers(a.y, b.y);

/** Items that every case has appear once; the rest are named for their case. */
function mergeNotes<T extends { label: string }>(lists: T[][], labels: string[]): T[] {
  const key = (item: T) => JSON.stringify(item);
  const shared = lists[0].filter((item) => lists.every((list) => list.map(key).includes(key(item))));
  const own = lists.flatMap((list, i) =>
    list
      .filter((item) => !shared.map(key).includes(key(item)))
      .map((item) => ({ ...item, label: `${item.label}, ${labels[i]}` })),
  );
  return [...shared, ...own];
}

/**
 * One figure from several cases. A curve that all share is drawn once. A quantity keeps its colour while dashes can
 * tell the cases apart; beyond that, each case has a colour.
 */
export function overlayFigures(figures: LinesFigure[], labels: string[]): LinesFigure {
  const shared = figures[0].series.filter((series) =>
    figures.every((figure) => figure.series.some((other) => sameCurve(series, other))),
  );
  const own = figures.map(({ series }) => series.filter((s) => !shared.some((other) => sameCurve(s, other))));
  const perCase = Math.max(...own.map((series) => series.length));
  const first = Math.max(1, shared.length);
  const byDash =
    figures.length <= DASHES.length &&
    figures.every(({ series }) => haveOwnColours(series) && series.every(({ style }) => style !== 'points'));
  const varied = own.flatMap((list, i) =>
    list.map((series, j): Series => {
      const look = byDash
        ? { dash: DASHES[i] }
        : perCase <= DASHES.length
          ? { colour: first + i, dash: DASHES[j] }
          : { colour: first + j, dash: DASHES[i % DASHES.length] };
      return { ...series, ...look, label: `${series.label}, ${labels[i]}` };
    }),
  );
  const common = (axis: 'x' | 'y') => {
    const widest = (end: 'min' | 'max') => {
      const ends = figures.flatMap((figure) => figure[axis][end] ?? []);
      return ends.length === figures.length ? Math[end](...ends) : undefined;
    };
    return { ...figures[0][axis], min: widest('min'), max: widest('max') };
  };
  return {
    ...figures[0],
    x: common('x'),
    y: common('y'),
    series: [
      ...shared.map((series, i) => ({
        ...series,
        colour: byDash || series.colour === 'plain' ? series.colour : i,
      })),
      ...varied,
    ],
    markers: mergeNotes(
      figures.map((figure) => figure.markers ?? []),
      labels,
    ),
    rules: mergeNotes(
      figures.map((figure) => figure.rules ?? []),
      labels,
    ),
  };
}
