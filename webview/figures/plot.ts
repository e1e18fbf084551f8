import { Chart } from 'chart.js';
import { formatAxisLabel } from '../../src/figures/axis-label';
import { FINEST_SPAN, type Ranges } from '../../src/figures/drawing/extent';
import { frameOf, heightOf } from '../../src/figures/drawing/frame';
import { overLayers, underLayers } from '../../src/figures/drawing/layers';
import { painterFor, type Painter } from '../../src/figures/drawing/painter';
import type { Scene } from '../../src/figures/drawing/scene';
import { plainSymbols } from '../../src/figures/drawing/subscripts';
import { element } from '../dom';
import type { Theme } from '../theme';
import { measureIn, paintLayers } from './brush';
import { paintCells } from './cells';
import { chartOptions, dataset, type Canvas } from './chart';
import { Tooltip, type Clicks } from './tooltip';

interface PlotEvents extends Clicks {
  onZoom: (zoom: Ranges | undefined) => void;
}

export const HELP =
  'Click or Enter to enlarge. Drag, Ctrl+wheel or + and − to zoom. Shift+drag or arrows to pan. Double-click or 0 to reset.';
/** Of a plain plot. With its title, legend and caption, a card then fits on the first screen. */
const HEIGHT = 270;
const PANS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};
const ZOOMS: Partial<Record<string, number>> = { '+': 1.25, '=': 1.25, '-': 0.75 };

const rangesOf = ({ scales: { x, y } }: Pick<Chart, 'scales'>): Ranges => ({
  x: [x.min, x.max],
  y: [y.min, y.max],
});

/** The canvas of a figure: draws its scene, and zooms and pans. */
export class Plot {
  private readonly canvas = element('canvas');
  private readonly tooltip: Tooltip;
  private chart?: Canvas;
  private painter?: Painter;
  private font = '';
  private size = '';
  readonly node = element('div', 'plot', this.canvas);

  constructor(private readonly events: PlotEvents) {
    this.tooltip = new Tooltip(this.canvas, events);
    this.node.append(this.tooltip.node, element('p', 'help', HELP));
    this.setHeight(HEIGHT);
    Object.assign(this.canvas, { tabIndex: 0, role: 'img', ariaDescription: HELP });
    this.canvas.addEventListener('dblclick', () => events.onZoom(undefined));
    this.canvas.addEventListener('keydown', (event) => this.press(event));
  }

  resized(): boolean {
    return this.size !== this.measure();
  }

  draw(scene: Scene, theme: Theme, selected: number): void {
    const { figure } = scene;
    const [width, measure] = [this.node.clientWidth, measureIn(theme.font)];
    if (width === 0) return;
    this.node.classList.toggle('rows', scene.rows !== undefined);
    this.setHeight(heightOf(scene, { width, height: HEIGHT }, measure));
    // A new height can bring or remove the page's scroll bar.
    const size = { width: this.node.clientWidth, height: this.node.clientHeight };
    const painter = painterFor(scene, { ink: theme, measure, selected }, frameOf(scene, size, measure));
    const axes = `${formatAxisLabel(figure.y)} against ${formatAxisLabel(figure.x)}`;
    this.canvas.ariaLabel = plainSymbols(`${figure.title}: ${axes}`);
    // Nothing is painted while the chart is made or resized.
    this.painter = undefined;
    const chart = this.sizedChart();
    [this.painter, this.font] = [painter, theme.font];
    // Chart.js keeps its elements for a dataset that stays the same object.
    chart.data.datasets = scene.traces.map((trace, i) =>
      Object.assign(chart.data.datasets[i] ?? {}, dataset(trace, painter)),
    );
    chart.options = chartOptions(painter, () => queueMicrotask(() => this.moved()));
    chart.update('none');
    this.tooltip.attach(painter);
  }

  focus(): void {
    this.canvas.focus({ preventScroll: true });
  }

  dispose(): void {
    this.tooltip.dispose();
    this.chart?.destroy();
  }

  private setHeight(pixels: number): void {
    this.node.style.setProperty('--height', `${pixels}px`);
  }

  private measure(): string {
    return `${this.node.clientWidth} ${this.node.clientHeight} ${window.devicePixelRatio}`;
  }

  /** The chart's ranges run ahead of the scene's during a pan. */
  private paint(chart: Chart, side: 'under' | 'over'): void {
    if (!this.painter) return;
    const { ink, measure, selected, frame } = this.painter;
    const painter = painterFor(this.painter, { ink, measure, selected }, frame, rangesOf(chart));
    if (side === 'under') paintCells(chart.ctx, painter);
    paintLayers(chart.ctx, (side === 'under' ? underLayers : overLayers)(painter), this.font);
  }

  private sizedChart(): Canvas {
    const layers = {
      id: 'layers',
      beforeDraw: () => this.painter !== undefined,
      beforeDatasetsDraw: (chart: Chart) => this.paint(chart, 'under'),
      afterDatasetsDraw: (chart: Chart) => this.paint(chart, 'over'),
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
      plugins: [layers],
    });
    if (this.resized()) {
      this.size = this.measure();
      this.chart.options.devicePixelRatio = window.devicePixelRatio;
      this.chart.resize(this.node.clientWidth, this.node.clientHeight);
    }
    return this.chart;
  }

  private moved(): void {
    if (!this.chart) return;
    const ranges = rangesOf(this.chart);
    const usable = [ranges.x, ranges.y].every(
      ([low, high]) => high - low > FINEST_SPAN * Math.abs(high) && high - low < Infinity,
    );
    this.events.onZoom(usable ? ranges : this.painter?.zoom);
  }

  private press(event: KeyboardEvent): void {
    const { chart, painter } = this;
    if (!chart || !painter || event.ctrlKey || event.metaKey || event.altKey) return;
    const [pan, zoom] = [PANS[event.key], ZOOMS[event.key]];
    // In an enlarged figure, Escape is the way back.
    const resets = event.key === '0' || (event.key === 'Escape' && !this.node.closest('dialog'));
    if (zoom) chart.zoom(zoom);
    else if (pan && painter.zoom) {
      chart.pan({ x: pan[0], y: painter.rows ? 0 : pan[1] });
      this.moved();
    } else if (resets) this.events.onZoom(undefined);
    else if (event.key === 'Enter') this.events.onEnlarge();
    else return;
    event.preventDefault();
  }
}
