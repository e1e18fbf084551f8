import { Chart } from 'chart.js';
import { formatAxisLabel } from '../../src/figures/axis-label';
import {
  axisRange,
  FINEST_SPAN,
  unitAspect,
  type Dimension,
  type Range,
} from '../../src/figures/drawing/extent';
import { element } from '../dom';
import { paintAnnotations } from './annotations';
import { chartOptions, dataset, type Canvas, type Framing, type Ranges } from './chart';
import { paintBars, paintDots } from './marks';
import { paintWithin, type Layer } from './painter';
import { paintField, paintSelectedCell } from './raster';
import type { Scene } from './scene';
import { Tooltip } from './tooltip';

interface PlotEvents {
  onSelect: (index: number) => void;
  onZoom: (zoom: Ranges | undefined) => void;
}

export const HELP =
  'Drag, Ctrl+wheel or + and − to zoom. Shift+drag or arrows to pan. Double-click or 0 to reset.';
const PANS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};
const ZOOMS: Partial<Record<string, number>> = { '+': 1.25, '=': 1.25, '-': 0.75 };

const UNDER_LINES: Layer[] = [{ paint: paintField }, { paint: paintBars }];
const OVER_LINES: Layer[] = [
  { paint: paintDots, bleed: 8 },
  { paint: paintSelectedCell, bleed: 1 },
  { paint: paintAnnotations, bleed: 6 },
];

function stretch([low, high]: Range, factor: number): Range {
  const more = ((high - low) * (factor - 1)) / 2;
  return [low - more, high + more];
}

/** The canvas of a figure: draws its scene, and zooms and pans. */
export class Plot {
  private readonly canvas = element('canvas');
  private readonly tooltip: Tooltip;
  private chart?: Canvas;
  private scene?: Scene;
  private size = '';
  readonly node = element('div', 'plot', this.canvas);

  constructor(private readonly events: PlotEvents) {
    this.tooltip = new Tooltip(this.canvas, events.onSelect);
    this.node.append(this.tooltip.node, element('p', 'help', HELP));
    Object.assign(this.canvas, { tabIndex: 0, role: 'img', ariaDescription: HELP });
    this.canvas.addEventListener('dblclick', () => events.onZoom(undefined));
    this.canvas.addEventListener('keydown', (event) => this.press(event));
  }

  resized(): boolean {
    return this.size !== this.measure();
  }

  draw(scene: Scene): void {
    const { figure, view, log } = scene;
    this.scene = scene;
    this.canvas.ariaLabel = `${figure.title}: ${formatAxisLabel(figure.y)} against ${formatAxisLabel(figure.x)}`;
    const range = (d: Dimension) => axisRange(figure, d, { log: log[d], hidden: scene.hidden });
    const framing = { ranges: view.zoom ?? { x: range('x'), y: range('y') }, spare: { x: 0, y: 0 } };
    const chart = this.sizedChart();
    // Chart.js keeps its elements for a dataset that stays the same object.
    chart.data.datasets = scene.traces.map((trace, i) =>
      Object.assign(chart.data.datasets[i] ?? {}, dataset(trace, scene)),
    );
    const apply = () => {
      chart.options = chartOptions(scene, framing, () => queueMicrotask(() => this.moved()));
      chart.update('none');
    };
    apply();
    // Reframing can change the width of the ticks' labels, and so call for a second pass.
    for (let pass = 0; pass < 2 && this.keepAspect(chart, scene, framing); pass++) apply();
    this.tooltip.attach(chart, scene);
  }

  dispose(): void {
    this.chart?.destroy();
  }

  private measure(): string {
    return `${this.node.clientWidth} ${this.node.clientHeight} ${window.devicePixelRatio}`;
  }

  private sizedChart(): Canvas {
    const paint = (chart: Chart, layers: Layer[]) => {
      if (this.scene && chart.scales.x && chart.scales.y) paintWithin(chart, this.scene, layers);
    };
    const layers = {
      id: 'layers',
      beforeDatasetsDraw: (chart: Chart) => paint(chart, UNDER_LINES),
      afterDatasetsDraw: (chart: Chart) => paint(chart, OVER_LINES),
    };
    // The zoom plugin listens for drags only if panning is on when the chart is made.
    this.chart ??= new Chart(this.canvas, {
      type: 'line',
      data: { datasets: [] },
      options: {
        responsive: false,
        maintainAspectRatio: false,
        animation: false,
        events: [],
        scales: {
          x: { type: 'linear', display: false },
          y: { type: 'linear', display: false },
        },
        plugins: { zoom: { pan: { enabled: true } } },
      },
      plugins: [{ ...layers, beforeDraw: (chart) => chart.options.scales?.x?.display !== false }],
    });
    if (this.resized()) {
      this.size = this.measure();
      this.chart.options.devicePixelRatio = window.devicePixelRatio;
      this.chart.resize(this.node.clientWidth, this.node.clientHeight);
    }
    return this.chart;
  }

  /** A whole grid keeps its shape by leaving space; anything else shows more of one axis. */
  private keepAspect({ chartArea }: Canvas, { figure, view, log }: Scene, framing: Framing): boolean {
    const { x, y } = framing.ranges;
    const aspect = unitAspect(figure, y);
    const { width, height } = chartArea;
    if (aspect === undefined || log.x || log.y || !(width > 0 && height > 0)) return false;
    const excess = width / (x[1] - x[0]) / (height / (y[1] - y[0])) / aspect;
    if (Math.abs(excess - 1) < 0.004) return false;
    if ('cells' in figure && figure.cells && !view.zoom) {
      if (excess > 1) framing.spare.x += width * (1 - 1 / excess);
      else framing.spare.y += height * (1 - excess);
    } else framing.ranges = excess > 1 ? { x: stretch(x, excess), y } : { x, y: stretch(y, 1 / excess) };
    return true;
  }

  private moved(): void {
    if (!this.chart) return;
    const { x, y } = this.chart.scales;
    const usable = [x, y].every(
      ({ min, max }) => max - min > FINEST_SPAN * Math.abs(max) && max - min < Infinity,
    );
    this.events.onZoom(usable ? { x: [x.min, x.max], y: [y.min, y.max] } : this.scene?.view.zoom);
  }

  private press(event: KeyboardEvent): void {
    if (!this.chart || event.ctrlKey || event.metaKey || event.altKey) return;
    const [pan, zoom] = [PANS[event.key], ZOOMS[event.key]];
    if (zoom) this.chart.zoom(zoom);
    else if (pan && this.scene?.view.zoom) {
      this.chart.pan({ x: pan[0], y: pan[1] });
      this.moved();
    } else if (event.key === '0' || event.key === 'Escape') this.events.onZoom(undefined);
    else return;
    event.preventDefault();
  }
}
