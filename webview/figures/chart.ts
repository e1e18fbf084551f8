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
import type { Dimension } from '../../src/figures/drawing/extent';
import { AREA_OPACITY, isJoined, lineLook } from '../../src/figures/drawing/marks';
import type { Painter } from '../../src/figures/drawing/painter';
import type { Trace } from '../../src/figures/drawing/scene';
import type { Sample } from '../../src/figures/figure';

Chart.register(LineController, LineElement, PointElement, LinearScale, LogarithmicScale, Filler, zoomPlugin);
Object.assign(window, { Chart });

type Points = { x: Sample; y: Sample }[];
export type Canvas = Chart<'line', Points>;

const withOpacity = (colour: string, opacity = 1) =>
  opacity < 1 ? colour + Math.round(255 * opacity).toString(16) : colour;

/** Chart.js draws the lines. Dots, bars and bands are painted from the traces, which is much faster. */
export function dataset(trace: Trace, { log, ink, traces, colourOf }: Painter): ChartDataset<'line', Points> {
  const drawable = (x: Sample, y: Sample) =>
    x !== null && y !== null && !(log.x && x <= 0) && !(log.y && y <= 0);
  const { width, dash, opacity } = lineLook(trace, ink);
  return {
    label: trace.label,
    data: trace.x.map((x, i) => ({ x, y: drawable(x, trace.y[i]) ? trace.y[i] : null })),
    hidden: trace.hidden,
    // Later series lie on top, so a dashed curve shows over the solid one that it matches.
    order: trace.faint ? 1 : -traces.indexOf(trace),
    showLine: isJoined(trace),
    borderColor: withOpacity(colourOf(trace.colour), opacity),
    backgroundColor: withOpacity(colourOf(trace.colour), AREA_OPACITY),
    borderWidth: width,
    borderDash: dash,
    borderJoinStyle: 'round',
    fill: trace.style === 'area' && (log.y ? 'start' : 'origin'),
    pointRadius: 0,
    clip: 1,
  };
}

/** Chart.js cannot lower a subscript, so its scales stay unseen and the axes are painted as SVG has them. */
function scaleOptions({ axes, log, ranges }: Painter, dimension: Dimension) {
  return {
    type: log[dimension] ? ('logarithmic' as const) : ('linear' as const),
    display: false,
    bounds: 'data' as const,
    min: ranges[dimension][0],
    max: ranges[dimension][1],
    reverse: axes[dimension].reversed ?? false,
    afterBuildTicks: (scale: Scale) => void (scale.ticks = []),
  };
}

export function chartOptions(painter: Painter, onMove: () => void): ChartOptions<'line'> {
  const { frame, area, ink, rows } = painter;
  const { left, top } = area;
  const mode = rows ? 'x' : 'xy';
  return {
    animation: false,
    responsive: false,
    maintainAspectRatio: false,
    devicePixelRatio: window.devicePixelRatio,
    events: [],
    layout: {
      autoPadding: false,
      padding: {
        left,
        top,
        right: frame.width - left - area.width,
        bottom: frame.height - top - area.height,
      },
    },
    scales: { x: scaleOptions(painter, 'x'), y: scaleOptions(painter, 'y') },
    plugins: {
      zoom: {
        pan: { enabled: true, mode, modifierKey: 'shift', onPanComplete: onMove },
        zoom: {
          mode,
          wheel: { enabled: true, modifierKey: 'ctrl' },
          drag: {
            enabled: true,
            threshold: 8,
            borderWidth: 1,
            borderColor: ink.text,
            backgroundColor: '#88888830',
          },
          onZoom: onMove,
        },
      },
    },
  };
}
