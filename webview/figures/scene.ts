import { colourRange } from '../../src/results/drawing/colour-scale';
import type { Dimension, Range } from '../../src/results/drawing/extent';
import { seriesColour } from '../../src/results/drawing/palette';
import type { Axis, Figure, Series } from '../../src/results/figure';
import type { FigureView } from '../host';
import type { Theme } from '../theme';

/** A series, a set of bars or a histogram: one dataset of the chart, and one entry of its legend. */
export interface Trace extends Omit<Series, 'colour' | 'style'> {
  style: NonNullable<Series['style']> | 'bars';
  colour: string;
  hidden: boolean;
  /** Where each bar starts and ends in x. */
  spans?: Range[];
}

/** Everything that decides how a figure looks. */
export interface Scene {
  figure: Figure;
  theme: Theme;
  view: FigureView;
  selected: number;
  log: Record<Dimension, boolean>;
  traces: Trace[];
  /** The ends of the colour bar. */
  colours?: Range;
}

type Shape = Series & Pick<Trace, 'spans'>;

/** The share of its category's width that a group of bars fills. */
const GROUP_WIDTH = 0.72;

function shapes(figure: Figure, hidden: string[]): Shape[] {
  switch (figure.type) {
    case 'lines':
      return figure.series;
    case 'bars': {
      const shown = figure.series.filter(({ label }) => !hidden.includes(label));
      const width = GROUP_WIDTH / Math.max(1, shown.length);
      return figure.series.map((each) => {
        const start = shown.indexOf(each) * width - GROUP_WIDTH / 2;
        const x = each.values.map((_, i) => i + start + width / 2);
        const spans = x.map((centre): Range => [centre - width / 2, centre + width / 2]);
        return { ...each, x, y: each.values, spans, cases: figure.cases };
      });
    }
    case 'histogram': {
      const spans = figure.edges.slice(1).map((edge, i): Range => [figure.edges[i], edge]);
      const x = spans.map(([low, high]) => (low + high) / 2);
      return [
        ...figure.series.map((each) => ({ ...each, x, y: each.counts, spans })),
        ...(figure.curves ?? []),
      ];
    }
    case 'heatmap':
      return figure.curves ?? [];
    case 'map':
      return [];
  }
}

export function buildScene(figure: Figure, theme: Theme, view: FigureView, selected: number): Scene {
  const isLog = (dimension: Dimension, axis: Axis) => view.log[dimension] ?? axis.scale === 'log';
  const traces = shapes(figure, view.hidden).map((shape, index): Trace => ({
    ...shape,
    style: shape.spans ? 'bars' : (shape.style ?? 'line'),
    colour: seriesColour(theme.kind, shape.colour ?? index),
    hidden: view.hidden.includes(shape.label),
  }));
  const log = { x: isLog('x', figure.x), y: isLog('y', figure.y) };
  return {
    figure,
    theme,
    view,
    selected,
    log,
    traces,
    colours: 'colour' in figure ? colourRange(figure) : undefined,
  };
}
