import { colourRange } from '../../src/figures/drawing/colour-scale';
import type { Dimension, Range } from '../../src/figures/drawing/extent';
import { seriesColour } from '../../src/figures/drawing/palette';
import type { Axis, Figure, Series } from '../../src/figures/figure';
import type { FigureView } from '../host';
import type { Theme } from '../theme';
import { hiddenBy, twinOf } from './faint';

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
  /** The labels of the series that are not drawn. */
  hidden: string[];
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
      const shown = figure.series.filter(
        (each) => !hidden.includes(each.label) && !twinOf(each, figure.series),
      );
      const width = GROUP_WIDTH / Math.max(1, shown.length);
      return figure.series.map((each) => {
        const start = shown.indexOf(twinOf(each, figure.series) ?? each) * width - GROUP_WIDTH / 2;
        const x = each.values.map((_, i) => i + start + width / 2);
        const spans = x.map((centre): Range => [centre - width / 2, centre + width / 2]);
        return { ...each, x, y: each.values, spans, cases: each.faint ? undefined : figure.cases };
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
  const hidden = hiddenBy(view.hidden, shapes(figure, []));
  const traces = shapes(figure, hidden).map((shape, index): Trace => ({
    ...shape,
    style: shape.spans ? 'bars' : (shape.style ?? 'line'),
    colour: seriesColour(theme.kind, shape.colour ?? index),
    hidden: hidden.includes(shape.label),
  }));
  const log = { x: isLog('x', figure.x), y: isLog('y', figure.y) };
  return {
    figure,
    theme,
    view,
    selected,
    log,
    traces,
    hidden,
    colours: 'colour' in figure ? colourRange(figure) : undefined,
  };
}

/** How pale a baseline is, as the last two digits of a colour. */
export const faintOpacity = ({ kind }: Theme): string => (kind.startsWith('high-contrast') ? '80' : '55');
