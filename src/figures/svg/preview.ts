/** Figures as small images, for the ends of lines and for hovers. */
import { isDots } from '../drawing/extent';
import type { ThemeKind } from '../drawing/palette';
import type { Cells, Figure, Series } from '../figure';
import { pickPoints, thinIndices } from '../thin';
import { figureSvg } from './index';
import { sparklineSvg } from './sparkline';

/** The editor cuts a hover's Markdown at 100,000 characters, and base 64 adds a third. */
const LONGEST_SVG = 70_000;
/** A hover opens 250 pixels high, which must also hold a legend and the equation. */
const HOVER = { width: 440, height: 150 };
const HOVER_ROWS = 8;
const SPARKLINE_POINTS = 400;

/** At most so many entries, evenly spread. */
function spread<T>(list: T[], most: number): T[] {
  const stride = Math.ceil(list.length / most);
  return stride > 1 ? list.filter((_, i) => i % stride === 0) : list;
}

function fewerCells({ x, y, values }: Cells, side: number): Cells {
  return {
    x: spread(x, side),
    y: spread(y, side),
    values: spread(values, side).map((row) => spread(row, side)),
  };
}

function fewerPoints(all: Series[], most: number): Series[] {
  const each = Math.max(20, Math.floor(most / all.length));
  return all.map((series) =>
    series.x.length <= each ? series : pickPoints(series, thinIndices(series.y, each)),
  );
}

/** The same picture from about `most` points or cells. */
function simplify(figure: Figure, most: number): Figure {
  const side = Math.ceil(Math.sqrt(most));
  switch (figure.type) {
    case 'lines':
      return { ...figure, series: fewerPoints(figure.series, most) };
    case 'heatmap': {
      const { labels, cells, curves } = figure;
      const names = labels && {
        x: labels.x && spread(labels.x, side),
        y: labels.y && spread(labels.y, side),
      };
      return {
        ...figure,
        cells: fewerCells(cells, side),
        labels: names,
        curves: curves && fewerPoints(curves, most),
      };
    }
    case 'map': {
      const { cells, points, outlines = [] } = figure;
      const few = <T>(list: T[]) => spread(list, most);
      const share = most / outlines.reduce((count, { x }) => count + x.length, 1);
      const coarse = (list: number[]) => spread(list, Math.max(1, share * list.length));
      return {
        ...figure,
        cells: cells && fewerCells(cells, side),
        points: points && {
          label: points.label,
          x: few(points.x),
          y: few(points.y),
          values: points.values && few(points.values),
        },
        outlines: outlines
          .map(({ x, y }) => ({ x: coarse(x), y: coarse(y) }))
          .filter(({ x }) => x.length > 1),
      };
    }
    default:
      return figure;
  }
}

/** As many rows of dots as a hover has room for. */
function firstRows(figure: Figure): Figure {
  if (figure.type !== 'bars' || !isDots(figure) || figure.categories.length <= HOVER_ROWS) return figure;
  const first = <T>(list: T[]) => list.slice(0, HOVER_ROWS);
  const { title, categories, counts, series } = figure;
  return {
    ...figure,
    title: `${title} (the first ${HOVER_ROWS} of ${categories.length})`,
    categories: first(categories),
    counts: counts && first(counts),
    series: series.map(({ values, colours, band, ...look }) => ({
      ...look,
      values: first(values),
      colours: colours && first(colours),
      band: band && { low: first(band.low), high: first(band.high) },
    })),
  };
}

export function sparkline(figure: Figure, theme: ThemeKind): string {
  return sparklineSvg(simplify(figure, SPARKLINE_POINTS), theme);
}

/** Undefined if the figure cannot be made small enough, as with thousands of bars. */
export function hoverPicture(figure: Figure, theme: ThemeKind): string | undefined {
  for (let most = 8000; most >= 250; most /= 2) {
    const svg = figureSvg(simplify(firstRows(figure), most), { theme, ...HOVER });
    if (svg.length <= LONGEST_SVG) return svg;
  }
  return undefined;
}
