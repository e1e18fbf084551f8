import { formatAxisLabel } from '../../src/figures/axis-label';
import { axisValues, extentOf, type Dimension } from '../../src/figures/drawing/extent';
import type { Axis, Figure } from '../../src/figures/figure';
import { iconButton } from '../controls';
import { element, sameData, setRichText } from '../dom';
import { exportButton } from '../export-button';
import { figureView, saveState, type FigureView } from '../host';
import type { Theme } from '../theme';
import { FORMATS } from './export';
import { Legend } from './legend';
import { Plot } from './plot';
import { buildScene, type Scene } from './scene';

const DIMENSIONS = ['x', 'y'] as const;

function offersLog(figure: Figure, dimension: Dimension): boolean {
  const axis: Axis = figure[dimension];
  if (axis.scale === 'log') return true;
  if (axis.scale === 'time' || 'colour' in figure) return false;
  if (figure.type === 'lines' ? figure.equalAspect : dimension === 'x') return false;
  const [low, high] = extentOf(axisValues(figure, dimension)) ?? [0, 0];
  return high > 0 && (dimension === 'y' || low >= 0);
}

/** A log axis has no place for zero or less; the reader must be told what is missing. */
function logNote({ log, traces }: Scene): string {
  const lost = DIMENSIONS.some(
    (d) => log[d] && traces.some((trace) => !trace.hidden && trace[d].some((v) => v !== null && v < 0)),
  );
  return lost ? 'Negative values are left off the log axis.' : '';
}

const isWithin = (path: string, section: string) => `${path}.`.startsWith(`${section}.`);

/** One figure with its title, controls, legend and caption. */
export class FigureCard {
  private readonly title = element('h2');
  private readonly caption = element('figcaption', 'caption');
  private readonly reset = iconButton('reset', 'Reset zoom', () => this.change(() => delete this.view.zoom));
  private readonly logs = { x: this.logToggle('x'), y: this.logToggle('y') };
  private readonly legend = new Legend((hidden) => this.change(() => (this.view.hidden = hidden)));
  private readonly view: FigureView;
  private readonly plot: Plot;
  private scene?: Scene;
  private selected = -1;
  private dirty = true;
  readonly node = element('figure', 'card');

  constructor(
    private figure: Figure,
    private theme: Theme,
    onSelect: (index: number) => void,
  ) {
    this.view = figureView(figure.id);
    this.plot = new Plot({ onSelect, onZoom: (zoom) => this.change(() => (this.view.zoom = zoom)) });
    this.node.dataset.figure = figure.id;
    const head = element('div', 'card-head', this.title, this.reset, this.logs.x, this.logs.y);
    const exports = Object.entries(FORMATS).map(([format, write]) =>
      exportButton(
        format,
        () => figure.id,
        () => write(this.buildScene()),
      ),
    );
    this.node.append(
      head,
      this.plot.node,
      this.legend.node,
      this.caption,
      element('div', 'exports', ...exports),
    );
  }

  show(figure: Figure, selected: number): void {
    const marksCase = 'cases' in figure || this.scene?.traces.some(({ cases }) => cases);
    const unchanged =
      this.scene && !(marksCase && selected !== this.selected) && sameData(figure, this.figure);
    this.selected = selected;
    if (unchanged) return;
    this.figure = figure;
    // A zoom means nothing once the axes measure something else.
    const axes = [figure.type, formatAxisLabel(figure.x), formatAxisLabel(figure.y)].join('|');
    if (axes !== this.view.axes) Object.assign(this.view, { axes, zoom: undefined, log: {} });
    this.refresh();
  }

  highlight(fields: string[]): void {
    const shapes = (own: string) => fields.some((field) => isWithin(field, own) || isWithin(own, field));
    this.node.classList.toggle('affected', this.figure.fields?.some(shapes) ?? false);
  }

  setTheme(theme: Theme): void {
    this.theme = theme;
    this.refresh();
  }

  needsDrawing(): boolean {
    return this.dirty || this.plot.resized();
  }

  inSight(): boolean {
    const { top, bottom } = this.plot.node.getBoundingClientRect();
    return bottom > 0 && top < window.innerHeight;
  }

  draw(): void {
    this.dirty = false;
    if (this.scene) this.plot.draw(this.scene);
  }

  dispose(): void {
    this.plot.dispose();
  }

  private buildScene(): Scene {
    return buildScene(this.figure, this.theme, this.view, this.selected);
  }

  /** Brings everything but the canvas up to date, so that the page's layout is settled before drawing. */
  private refresh(): void {
    const { figure, view } = this;
    const scene = (this.scene = this.buildScene());
    this.dirty = true;
    this.node.dataset.type = figure.type;
    setRichText(this.title, figure.title);
    setRichText(this.caption, [figure.caption, logNote(scene)].filter(Boolean).join(' '));
    this.reset.classList.toggle('idle', !view.zoom);
    for (const dimension of DIMENSIONS) {
      this.logs[dimension].hidden = !scene.log[dimension] && !offersLog(figure, dimension);
      this.logs[dimension].ariaPressed = String(scene.log[dimension]);
    }
    this.legend.show(scene);
  }

  private change(edit: () => void): void {
    edit();
    saveState();
    this.refresh();
    this.draw();
  }

  private logToggle(dimension: Dimension): HTMLElement {
    const toggle = element('button', 'toggle', `log ${dimension}`);
    toggle.title = `Logarithmic ${dimension} axis`;
    toggle.addEventListener('click', () =>
      this.change(() => {
        this.view.log[dimension] = !this.scene?.log[dimension];
        delete this.view.zoom;
      }),
    );
    return toggle;
  }
}
