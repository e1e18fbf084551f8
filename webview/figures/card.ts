import { axesOf } from '../../src/figures/baseline';
import { axisValues, extentOf, isProfile, type Dimension } from '../../src/figures/drawing/extent';
import { ownDimension, sceneOf, type Scene } from '../../src/figures/drawing/scene';
import { plainSymbols } from '../../src/figures/drawing/subscripts';
import type { Figure } from '../../src/figures/figure';
import { element, sameData, setRichText } from '../dom';
import { figureView, saveState, type FigureView } from '../host';
import type { Theme } from '../theme';
import { About } from './about';
import { Enlargement } from './enlarged';
import { exportStrip } from './export';
import { Legend } from './legend';
import { Plot } from './plot';

const DIMENSIONS = ['x', 'y'] as const;

function offersLog({ figure, axes }: Scene, dimension: Dimension): boolean {
  const [{ scale }, own] = [axes[dimension], ownDimension(figure, dimension)];
  if (scale === 'log') return true;
  if (scale === 'time' || 'colour' in figure) return false;
  if (figure.type === 'lines' ? figure.equalAspect : own === 'x') return false;
  const [low, high] = extentOf(axisValues(figure, own)) ?? [0, 0];
  const holdsValues = own === (figure.type === 'lines' && isProfile(figure) ? 'x' : 'y');
  return high > 0 && (holdsValues || low >= 0);
}

/** A log axis has no place for zero or less; the reader must be told what is missing. */
function logNote({ log, traces }: Scene): string {
  const lost = DIMENSIONS.some(
    (d) => log[d] && traces.some((trace) => !trace.hidden && trace[d].some((v) => v !== null && v < 0)),
  );
  return lost ? 'Negative values are left off the log axis.' : '';
}

const isWithin = (path: string, section: string) => `${path}.`.startsWith(`${section}.`);

/** Each icon has its picture in styles/figures.css. */
function tool(icon: string, label: string, onClick?: () => void): HTMLElement {
  const node = element('button', `toggle tool tool-${icon}`, element('span', `icon icon-${icon}`));
  node.title = node.ariaLabel = label;
  if (onClick) node.addEventListener('click', onClick);
  return node;
}

/** One figure with its title, controls, legend and caption. */
export class FigureCard {
  readonly node = element('figure', 'card');
  private readonly title = element('h2');
  private readonly caption = element('figcaption', 'caption');
  private readonly reset = tool('reset', 'Reset zoom', () => this.change(() => delete this.view.zoom));
  private readonly logs = { x: this.logToggle('x'), y: this.logToggle('y') };
  private readonly legend = new Legend((hidden) => this.change(() => (this.view.hidden = hidden)));
  private readonly about = new About(tool('about', 'Symbols and source'), () => this.draw());
  private readonly enlargement = new Enlargement(this.node, () => this.draw());
  private readonly view: FigureView;
  private readonly plot: Plot;
  private scene?: Scene;
  private selected = -1;
  private dirty = true;

  constructor(
    private figure: Figure,
    private theme: Theme,
    onSelect: (index: number) => void,
  ) {
    this.view = figureView(figure.id);
    const onEnlarge = () => this.enlarge();
    this.plot = new Plot({
      onSelect,
      onEnlarge,
      onZoom: (zoom) => this.change(() => (this.view.zoom = zoom)),
    });
    this.node.dataset.figure = figure.id;
    const tools = [
      this.reset,
      this.logs.x,
      this.logs.y,
      this.about.button,
      tool('enlarge', 'Enlarge', onEnlarge),
      tool('shrink', 'Close', () => this.enlargement.close()),
    ];
    this.node.append(
      element('div', 'card-head', element('div', 'tools', ...tools), this.title),
      this.plot.node,
      this.legend.node,
      this.caption,
      this.about.node,
      exportStrip(() => this.figure, this.view),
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
    const axes = axesOf(figure);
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
    if (this.scene) this.plot.draw(this.scene, this.theme, this.selected);
  }

  dispose(): void {
    this.scene = undefined;
    this.enlargement.close();
    this.plot.dispose();
  }

  private enlarge(): void {
    if (this.enlargement.isOpen) return;
    this.enlargement.open(plainSymbols(this.figure.title));
    this.plot.focus();
  }

  /** Brings everything but the canvas up to date, so that the page's layout is settled before drawing. */
  private refresh(): void {
    const { figure, view } = this;
    const scene = (this.scene = sceneOf(figure, view));
    this.dirty = true;
    this.node.dataset.type = figure.type;
    setRichText(this.title, figure.title);
    setRichText(this.caption, [figure.caption, logNote(scene)].filter(Boolean).join(' '));
    this.reset.classList.toggle('idle', !view.zoom);
    for (const dimension of DIMENSIONS) {
      this.logs[dimension].hidden = !scene.log[dimension] && !offersLog(scene, dimension);
      this.logs[dimension].ariaPressed = String(scene.log[dimension]);
    }
    this.legend.show(scene, this.theme, view.hidden);
    this.about.show(scene);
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
