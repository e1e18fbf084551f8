/** Draws the figures of one result behind those of another. */
import { formatAxisLabel } from './axis-label';
import { isDots } from './drawing/extent';
import type { Figure, Hue, Series } from './figure';

export interface Baseline {
  /** Follows the name of each of its series. */
  label: string;
  figures: Figure[];
}

/** Figures with the same answer measure the same things in the same directions. */
export const axesOf = (figure: Figure): string =>
  [
    isDots(figure) ? 'dots' : figure.type,
    ...[figure.x, figure.y].map((axis) => axis.measures ?? formatAxisLabel(axis)),
  ].join('|');

function overlay(figure: Figure, old: Figure, suffix: string): Figure {
  const own = 'series' in figure ? figure.series : [];
  const look = (series: { label: string; colour?: Hue }, index: number) => {
    const twin = own.findIndex(({ label }) => label === series.label);
    const colour = twin < 0 ? (series.colour ?? index) : (own[twin].colour ?? twin);
    return { label: `${series.label} (${suffix})`, colour, faint: true };
  };
  const coloured = <T extends { colour?: Hue }>(list: T[]) =>
    list.map((each, i) => ({ ...each, colour: each.colour ?? i }));
  if (figure.type === 'lines' && old.type === 'lines') {
    const behind = old.series.map(({ x, y, style, dash, hollow, ...rest }, i): Series => ({
      x,
      y,
      dash,
      hollow,
      style: style === 'points' ? style : 'line',
      ...look(rest, i),
    }));
    return { ...figure, series: [...behind, ...coloured(figure.series)] };
  }
  if (figure.type === 'bars' && old.type === 'bars') {
    const places = figure.categories.map((name) => old.categories.indexOf(name));
    if (places.every((place) => place < 0)) return figure;
    const behind = old.series.map((series, i) => ({
      values: places.map((place) => series.values[place] ?? null),
      hollow: series.hollow,
      ...look(series, i),
      // A verdict's colour belongs to the present value.
      ...(series.colours && { colour: 'plain' as const }),
    }));
    return { ...figure, series: [...behind, ...coloured(figure.series)] };
  }
  if (figure.type === 'histogram' && old.type === 'histogram') {
    const x = old.edges.flatMap((edge) => [edge, edge]);
    const outlines = old.series.map((series, i) => ({
      x,
      y: [0, ...series.counts.flatMap((n) => [n, n]), 0],
      ...look(series, i),
    }));
    return { ...figure, curves: [...(figure.curves ?? []), ...outlines] };
  }
  return figure;
}

/** Figures match by id and axes. Heat maps and maps cannot be overlaid, and stay as they are. */
export function withBaseline(figures: Figure[], { label, figures: old }: Baseline): Figure[] {
  return figures.map((figure) => {
    const twin = old.find((each) => each.id === figure.id && axesOf(each) === axesOf(figure));
    return twin ? overlay(figure, twin, label) : figure;
  });
}
