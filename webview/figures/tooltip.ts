import type { Painter } from '../../src/figures/drawing/painter';
import { plainSymbols } from '../../src/figures/drawing/subscripts';
import { element, lowered } from '../dom';
import { state } from '../host';
import { meaningsIn } from './about';
import { probe, type Hit } from './probe';

export interface Clicks {
  onSelect: (index: number) => void;
  onEnlarge: () => void;
}

/** A click on a zoomed figure waits so long, since it may begin the double click that resets. */
const DOUBLE_CLICK_MILLISECONDS = 350;

/** A saved result has no choice of case. */
const caseOf = (hit?: Hit) => (state.source?.readOnly ? undefined : hit?.case);

/** The meanings of the symbols of the axis or the colour bar that the pointer is on. */
function explanation({ figure, axes, area, frame }: Painter, { offsetX: x, offsetY: y }: MouseEvent): string {
  const bar = frame.colourBar;
  const onBar = bar && (bar.upright ? x >= bar.box.left : y >= bar.box.top);
  const axis = y > area.top + area.height ? [axes.x] : x < area.left ? [axes.y] : [];
  return meaningsIn(onBar && 'colour' in figure ? [figure.colour] : axis)
    .map(([symbol, meaning]) => plainSymbols(`${symbol}: ${meaning}`))
    .join('\n');
}

/** The values under the pointer, and clicks. It is HTML, so hovering never redraws the chart. */
export class Tooltip {
  private readonly ring = element('div', 'ring');
  private readonly box = element('div', 'tooltip');
  private painter?: Painter;
  private pressed = { x: 0, y: 0 };
  private timer?: number;
  readonly node = element('div', '', this.ring, this.box);

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly clicks: Clicks,
  ) {
    this.show(undefined);
    canvas.addEventListener('pointermove', (event) => {
      this.show(event.buttons ? undefined : this.find(event));
      canvas.title = this.painter && this.node.hidden ? explanation(this.painter, event) : '';
    });
    canvas.addEventListener('pointerleave', () => this.show(undefined));
    canvas.addEventListener('pointerdown', ({ x, y }) => {
      clearTimeout(this.timer);
      this.pressed = { x, y };
    });
    canvas.addEventListener('click', (event) => this.click(event));
  }

  attach(painter: Painter): void {
    this.painter = painter;
    this.show(undefined);
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  private click(event: MouseEvent): void {
    if (Math.hypot(event.x - this.pressed.x, event.y - this.pressed.y) > 4) return;
    const index = caseOf(this.find(event));
    if (index !== undefined) return this.clicks.onSelect(index);
    if (event.detail > 1 || event.shiftKey) return;
    if (!this.painter?.zoom) return this.clicks.onEnlarge();
    this.timer = window.setTimeout(this.clicks.onEnlarge, DOUBLE_CLICK_MILLISECONDS);
  }

  private find({ offsetX, offsetY }: MouseEvent): Hit | undefined {
    return this.painter && probe(this.painter, { x: offsetX, y: offsetY });
  }

  private show(hit: Hit | undefined): void {
    const { box, ring, canvas } = this;
    this.node.hidden = !hit;
    canvas.classList.toggle('selectable', caseOf(hit) !== undefined);
    if (!hit) return;
    const rows = hit.rows.flatMap(([name, value]) => [
      element('span', 'note', ...lowered(name)),
      element('span', 'number', ...lowered(value)),
    ]);
    box.replaceChildren(...(hit.title ? [element('strong', '', ...lowered(hit.title))] : []), ...rows);
    Object.assign(ring.style, { left: `${hit.x}px`, top: `${hit.y}px`, backgroundColor: hit.colour ?? '' });
    const left = Math.max(0, Math.min(hit.x + 12, canvas.clientWidth - box.offsetWidth));
    const above = hit.y - box.offsetHeight - 12;
    Object.assign(box.style, { left: `${left}px`, top: `${above < 0 ? hit.y + 16 : above}px` });
  }
}
