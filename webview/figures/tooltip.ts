import { element, richText } from '../dom';
import type { Canvas } from './chart';
import { painterFor } from './painter';
import { probe, type Hit } from './probe';
import type { Scene } from './scene';

/** The values under the pointer, and clicks on cases. It is HTML, so hovering never redraws the chart. */
export class Tooltip {
  private readonly ring = element('div', 'ring');
  private readonly box = element('div', 'tooltip');
  private target?: { chart: Canvas; scene: Scene };
  private pressed = { x: 0, y: 0 };
  readonly node = element('div', '', this.ring, this.box);

  constructor(
    private readonly canvas: HTMLCanvasElement,
    onSelect: (index: number) => void,
  ) {
    this.show(undefined);
    canvas.addEventListener('pointermove', (event) =>
      this.show(event.buttons ? undefined : this.find(event)),
    );
    canvas.addEventListener('pointerleave', () => this.show(undefined));
    canvas.addEventListener('pointerdown', ({ x, y }) => (this.pressed = { x, y }));
    canvas.addEventListener('click', (event) => {
      const dragged = Math.hypot(event.x - this.pressed.x, event.y - this.pressed.y) > 4;
      const index = dragged ? undefined : this.find(event)?.case;
      if (index !== undefined) onSelect(index);
    });
  }

  attach(chart: Canvas, scene: Scene): void {
    this.target = { chart, scene };
    this.show(undefined);
  }

  private find({ offsetX, offsetY }: MouseEvent): Hit | undefined {
    return this.target && probe(painterFor(this.target.chart, this.target.scene), { x: offsetX, y: offsetY });
  }

  private show(hit: Hit | undefined): void {
    const { box, ring, canvas } = this;
    this.node.hidden = !hit;
    canvas.classList.toggle('selectable', hit?.case !== undefined);
    if (!hit) return;
    const rows = hit.rows.flatMap(([name, value]) => [
      element('span', 'note', ...richText(name)),
      element('span', 'number', value),
    ]);
    box.replaceChildren(...(hit.title ? [element('strong', '', ...richText(hit.title))] : []), ...rows);
    Object.assign(ring.style, { left: `${hit.x}px`, top: `${hit.y}px`, backgroundColor: hit.colour ?? '' });
    const left = Math.max(0, Math.min(hit.x + 12, canvas.clientWidth - box.offsetWidth));
    const above = hit.y - box.offsetHeight - 12;
    Object.assign(box.style, { left: `${left}px`, top: `${above < 0 ? hit.y + 16 : above}px` });
  }
}
