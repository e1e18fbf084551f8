/** A scene as Chart.js data and options. */
import {
  Chart,
  Filler,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  LineController,
  type ChartDataset,
  type ChartOptions,
  type Scale,
} from 'chart.js';
import zoomPlugin from 'chartjs-plugin-zoom';
import { formatAxisLabel } from '../../src/figures/axis-label';
import type { Dimension, Range } from '../../src/figures/drawing/extent';
import { DASHES } from '../../src/figures/drawing/palette';
import { axisTicks, namedTicks } from '../../src/figures/drawing/ticks';
import type { Axis, Sample } from '../../src/figures/figure';
import { fitNames, SLANT } from './names';
import { faintOpacity, type Scene, type Trace } from './scene';

Chart.register(LineController, LineElement, PointElement, LinearScale, LogarithmicScale, Filler, zoomPlugin);
Object.assign(window, { Chart });

type Points = { x: Sample; y: Sample }[];
export type Canvas = Chart<'line', Points>;
export type Ranges = Record<Dimension, Range>;

/** Chart.js draws the lines. Dots, bars and bands are painted from the traces, which is much faster. */
export function dataset(trace: Trace, { log, theme, traces }: Scene): ChartDataset<'line', Points> {
  const drawable = (x: number, y: Sample) => y !== null && !(log.x && x <= 0) && !(log.y && y <= 0);
  return {
    label: trace.label,
    data: trace.x.map((x, i) => ({ x, y: drawable(x, trace.y[i]) ? trace.y[i] : null })),
    hidden: trace.hidden,
    // Later series lie on top, so a dashed curve shows over the solid one that it matches.
    order: trace.faint ? 1 : -traces.indexOf(trace),
    showLine: trace.style !== 'points' && trace.style !== 'bars',
    borderColor: trace.colour + (trace.faint ? faintOpacity(theme) : ''),
    backgroundColor: `${trace.colour}38`,
    borderWidth: trace.faint ? 4.5 : theme.kind.startsWith('high-contrast') ? 2.25 : 1.75,
    borderDash: DASHES[trace.dash ?? 'solid'],
    borderJoinStyle: 'round',
    fill: trace.style === 'area' && (log.y ? 'start' : 'origin'),
    pointRadius: 0,
    clip: 1,
  };
}

/** Ticks, their labels and a title. Chart.js would give less to the axis of a very flat map. */
const X_AXIS_HEIGHT = 42;

function scaleOptions(scene: Scene, dimension: Dimension, [min, max]: Range) {
  const { figure, theme } = scene;
  const axis: Axis = figure[dimension];
  const log = scene.log[dimension];
  const named = namedTicks(figure, dimension) !== undefined;
  const font = { family: theme.font, size: 11 };
  const text = formatAxisLabel(axis.scale === 'time' ? { unit: 'UTC', ...axis } : axis);
  let labels = new Map<number, string | string[]>();
  return {
    type: log ? ('logarithmic' as const) : ('linear' as const),
    min,
    max,
    reverse: axis.reversed ?? false,
    title: { display: text !== '', text, color: theme.muted, font, padding: 2 },
    border: { color: theme.axis },
    grid: {
      color: theme.grid,
      tickColor: theme.axis,
      tickLength: 4,
      drawOnChartArea: !named && !('cells' in figure && figure.cells),
    },
    ticks: {
      color: theme.muted,
      font,
      padding: 4,
      autoSkip: false,
      maxRotation: named ? 60 : 0,
      callback: (value: number | string) => labels.get(Number(value)) ?? '',
    },
    afterCalculateLabelRotation(scale: Scale) {
      if (scale.labelRotation > 0) scale.labelRotation = Math.max(scale.labelRotation, SLANT);
    },
    afterFit(scale: Scale) {
      if (dimension === 'x' && text !== '') scale.height = Math.max(scale.height, X_AXIS_HEIGHT);
    },
    afterBuildTicks(scale: Scale) {
      const pixels = dimension === 'x' ? scale.maxWidth - 20 : scale.maxHeight - 40;
      const ticks = axisTicks(figure, dimension, { range: [scale.min, scale.max], log, pixels });
      const texts = ticks.map(({ label }) => label);
      const pitch = (pixels - (dimension === 'x' ? 40 : 0)) / ticks.length;
      const fitted = named ? fitNames(texts, pitch, dimension === 'x') : texts;
      labels = new Map(ticks.map(({ value }, i) => [value, fitted[i]]));
      scale.ticks = ticks.map(({ value }) => ({ value }));
    },
  };
}

export interface Framing {
  ranges: Ranges;
  /** Spare pixels, which keep the aspect true. */
  spare: Record<Dimension, number>;
}

export function chartOptions(
  scene: Scene,
  { ranges, spare }: Framing,
  onMove: () => void,
): ChartOptions<'line'> {
  const { text } = scene.theme;
  return {
    animation: false,
    responsive: false,
    maintainAspectRatio: false,
    devicePixelRatio: window.devicePixelRatio,
    events: [],
    layout: {
      autoPadding: false,
      padding: { left: spare.x / 2, right: 8 + spare.x / 2, top: 4 + spare.y / 2, bottom: spare.y / 2 },
    },
    scales: { x: scaleOptions(scene, 'x', ranges.x), y: scaleOptions(scene, 'y', ranges.y) },
    plugins: {
      zoom: {
        pan: { enabled: true, modifierKey: 'shift', onPanComplete: onMove },
        zoom: {
          wheel: { enabled: true, modifierKey: 'ctrl' },
          drag: {
            enabled: true,
            threshold: 8,
            borderWidth: 1,
            borderColor: text,
            backgroundColor: '#88888830',
          },
          onZoom: onMove,
        },
      },
    },
  };
}
