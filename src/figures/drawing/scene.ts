/** A figure as a reader has chosen to see it, in the directions of the screen. */
import type { Axis, BarsFigure, Figure, Hue, Rule, Sample, Series } from '../figure';
import { colourRange } from './colour-scale';
import { axisRange, isDots, type Dimension, type Range, type Ranges } from './extent';
import { hiddenBy, twinOf } from './twins';

export interface View {
  /** The entries of the legend that are turned off. */
  hidden: string[];
  log: Partial<Record<Dimension, boolean>>;
  zoom?: Ranges;
}

/** A series, a set of bars or dots, or a histogram. */
export interface Trace extends Omit<Series, 'x' | 'colour' | 'style'> {
  x: Sample[];
  style: NonNullable<Series['style']> | 'bars';
  colour: Hue;
  /** For each point, in place of `colour`. */
  colours?: Hue[];
  hidden: boolean;
  /** Where each bar starts and ends in x. */
  spans?: Range[];
}

export interface Scene {
  figure: Figure;
  /** The figure again, if each of its categories is a row. Its `y` then runs across. */
  rows?: BarsFigure;
  axes: Record<Dimension, Axis>;
  log: Record<Dimension, boolean>;
  /** Before any zoom. */
  home: Ranges;
  zoom?: Ranges;
  traces: Trace[];
  rules: Rule[];
  /** The labels of the series that are not drawn. */
  hidden: string[];
  /** The ends of the colour bar. */
  colours?: Range;
}

type Plain = Omit<Trace, 'colour' | 'style' | 'hidden'> & Partial<Pick<Trace, 'colour' | 'style'>>;

/** The share of its category's width that a group of bars or dots fills. */
const GROUP_WIDTH = 0.72;

/** The series that need a lane of their own in each category. A bare ring shares the line of a dot. */
export function lanesOf(figure: BarsFigure, hidden: string[] = []): BarsFigure['series'] {
  const { series } = figure;
  const bare = ({ hollow, band }: BarsFigure['series'][number]) => isDots(figure) && hollow && !band;
  return series.filter((each) => !hidden.includes(each.label) && !twinOf(each, series) && !bare(each));
}

function categoryTraces(figure: BarsFigure, hidden: string[]): Plain[] {
  const lanes = lanesOf(figure, hidden);
  const width = GROUP_WIDTH / Math.max(1, lanes.length);
  return figure.series.map((each) => {
    const { values, band, ...look } = each;
    const lane = lanes.indexOf(twinOf(each, figure.series) ?? each);
    const places = values.map((_, i) => (lane < 0 ? i : i + (lane + 0.5) * width - GROUP_WIDTH / 2));
    const own = each.faint ? look : { ...look, cases: figure.cases, counts: figure.counts };
    if (isDots(figure)) return { ...own, style: 'points', x: values, y: places, xBand: band };
    const spans = places.map((centre): Range => [centre - width / 2, centre + width / 2]);
    return { ...own, style: 'bars', x: places, y: values, band, spans };
  });
}

function plainTraces(figure: Figure, hidden: string[]): Plain[] {
  switch (figure.type) {
    case 'lines':
      return figure.series;
    case 'bars':
      return categoryTraces(figure, hidden);
    case 'histogram': {
      const spans = figure.edges.slice(1).map((edge, i): Range => [figure.edges[i], edge]);
      const x = spans.map(([low, high]) => (low + high) / 2);
      return [
        ...figure.series.map(({ counts, ...look }): Plain => ({
          ...look,
          style: 'bars',
          x,
          y: counts,
          spans,
        })),
        ...(figure.curves ?? []),
      ];
    }
    case 'heatmap':
      return figure.curves ?? [];
    case 'map':
      return [];
  }
}

/** The axis of the figure that runs in a direction of the screen. */
export const ownDimension = (figure: Figure, dimension: Dimension): Dimension =>
  isDots(figure) ? (dimension === 'x' ? 'y' : 'x') : dimension;

const each = <T>(make: (dimension: Dimension) => T) => ({ x: make('x'), y: make('y') });

export function sceneOf(figure: Figure, view: View = { hidden: [], log: {} }): Scene {
  const rows = figure.type === 'bars' && isDots(figure) ? figure : undefined;
  const axes: Scene['axes'] = rows ? { x: rows.y, y: { ...rows.x, reversed: true } } : each((d) => figure[d]);
  const log = each((d) => view.log[d] ?? axes[d].scale === 'log');
  const hidden = hiddenBy(view.hidden, plainTraces(figure, []));
  const traces = plainTraces(figure, hidden).map((trace, index): Trace => ({
    ...trace,
    style: trace.style ?? 'line',
    colour: trace.colour ?? index,
    hidden: hidden.includes(trace.label),
  }));
  const home = each((d) => axisRange(figure, ownDimension(figure, d), { log: log[d], hidden }));
  const rules = ('rules' in figure && figure.rules) || [];
  return {
    figure,
    rows,
    axes,
    log,
    home,
    zoom: view.zoom && rows ? { x: view.zoom.x, y: home.y } : view.zoom,
    traces,
    rules: rows ? rules.map((rule) => ({ ...rule, axis: ownDimension(figure, rule.axis) })) : rules,
    hidden,
    colours: 'colour' in figure ? colourRange(figure) : undefined,
  };
}
