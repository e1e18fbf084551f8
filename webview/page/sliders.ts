import { plainSymbols } from '../../src/figures/drawing/subscripts';
import { formatNumber } from '../../src/numerics/wording';
import type { Slide, Slider } from '../../src/results/view-protocol';
import { arrange, element, setRichText, setText } from '../dom';
import { post, saveState, state } from '../host';
import { travelOf } from './slider-range';

class SliderRow {
  private readonly name = element('span', 'name');
  private readonly reading = element('span', 'number');
  private readonly input = Object.assign(element('input'), { type: 'range' });
  /** A drag, or a held key, has moved it and not yet ended. */
  private moving = false;
  private keyHeld = false;
  readonly node = element('label', 'slider', this.name, this.reading, this.input);

  constructor(
    private slider: Slider,
    private readonly onSlide: (slide: Slide) => void,
  ) {
    const { input } = this;
    this.node.dataset.field = slider.path.join('.');
    this.frame();
    input.addEventListener('input', () => this.move());
    input.addEventListener('keydown', () => (this.keyHeld = true));
    input.addEventListener('change', () => this.keyHeld || this.end());
    for (const type of ['keyup', 'pointerup', 'pointercancel', 'blur']) {
      input.addEventListener(type, () => this.end());
    }
  }

  show(slider: Slider, name: string, enabled: boolean): void {
    if (this.moving) return;
    const { value, min, max, unit } = this.slider;
    const typed = slider.value !== value || slider.min !== min || slider.max !== max || slider.unit !== unit;
    this.slider = slider;
    if (typed) this.frame();
    this.input.disabled = !enabled;
    this.input.ariaLabel = name;
    setRichText(this.name, name);
    const warning = slider.formula ? `\nMoving it replaces "${slider.formula}" with a number.` : '';
    this.node.title = `${plainSymbols(name)}\n${slider.path.join('.')}${warning}`;
    this.read();
  }

  private frame(): void {
    Object.assign(this.input, travelOf(this.slider));
    this.input.value = String(this.slider.value);
  }

  private read(): void {
    const { value, unit, integer } = this.slider;
    const text = [formatNumber(value, integer ? 10 : 4), unit].filter(Boolean).join(' ');
    setText(this.reading, text);
    this.input.ariaValueText = text;
  }

  private move(): void {
    this.moving = true;
    this.slider = { ...this.slider, value: this.input.valueAsNumber };
    this.read();
    this.onSlide({ path: this.slider.path, value: this.slider.value, done: false });
  }

  private end(): void {
    this.keyHeld = false;
    if (!this.moving) return;
    this.moving = false;
    const { path, value, positive } = this.slider;
    this.onSlide({ path, value, done: true });
    // The travel changes only once the slider is let go at an end, so that it cannot run away.
    const { min, max } = this.input;
    if (value === Number(max) || (value === Number(min) && (positive || value < 0))) this.frame();
  }
}

/** Namesakes, such as two length scales, are told apart by their sections. */
function nameOf({ label, symbol, path }: Slider, all: Slider[]): string {
  const shared = all.filter((other) => other.label === label).length > 1;
  const name = symbol && !label.split(' ').includes(symbol) ? `${label} ${symbol}` : label;
  return shared && path.length > 1 ? `${path.slice(0, -1).join('.')}: ${name}` : name;
}

/** A slider for each number in the text. They stand above whatever their moves can resize. */
export class Sliders {
  private readonly title = element('summary');
  private readonly list = element('div', 'slider-list');
  private rows = new Map<string, SliderRow>();
  private shown: Slider[] = [];
  private sent = 0;
  readonly node = element('details', 'sliders', this.title, this.list);

  constructor() {
    this.node.open = state.slidersOpen ?? false;
    this.node.addEventListener('toggle', () => {
      state.slidersOpen = this.node.open;
      saveState();
    });
  }

  unfold(): void {
    this.node.open = true;
  }

  /**
   * While the text cannot be read, the last sliders stay in place, disabled.
   * @param heard How many moves the editor had heard of. Values from before the last move would take it back.
   */
  show(sliders: Slider[] | undefined, heard = this.sent): void {
    if (heard < this.sent) return;
    const shown = (this.shown = sliders ?? this.shown);
    const rows = new Map<string, SliderRow>();
    for (const slider of shown) {
      const key = JSON.stringify(slider.path);
      const row = this.rows.get(key) ?? new SliderRow(slider, (slide) => this.send(slide));
      row.show(slider, nameOf(slider, shown), sliders !== undefined);
      rows.set(key, row);
    }
    this.rows = rows;
    this.node.hidden = shown.length === 0;
    setText(this.title, `Sliders (${shown.length})`);
    arrange(
      this.list,
      [...rows.values()].map(({ node }) => node),
    );
  }

  private send(slide: Slide): void {
    this.sent++;
    post({ type: 'slide', ...slide });
  }
}
