import { formatAxisLabel } from '../../src/figures/axis-label';
import { cssColour, RAMPS } from '../../src/figures/drawing/colour-scale';
import type { Range } from '../../src/figures/drawing/extent';
import { fittingTicks, linearTicks } from '../../src/figures/drawing/ticks';
import type { ColourScale } from '../../src/figures/figure';
import { element, richText, sameData } from '../dom';
import { keyOf } from './faint';
import type { Scene, Trace } from './scene';

function colourBar(scale: ColourScale, range: Range): HTMLElement {
  const ramp = element('div', 'ramp');
  const stops = RAMPS[scale.scheme].filter((_, i, all) => i % 8 === 0 || i === all.length - 1);
  ramp.style.backgroundImage = `linear-gradient(to right, ${stops.map(cssColour).join(',')})`;
  const ticks = fittingTicks((count) => linearTicks(range, count), { range, log: false, pixels: 240 });
  for (const { value, label } of ticks) {
    ramp.appendChild(element('span', '', label)).style.left =
      `${(100 * (value - range[0])) / (range[1] - range[0])}%`;
  }
  return element('div', 'colour-bar', ramp, ...richText(formatAxisLabel(scale)));
}

/** One entry for each name, with a baseline's last. */
function keysOf(traces: Trace[]) {
  const keys = [...traces]
    .sort((a, b) => Number(a.faint ?? false) - Number(b.faint ?? false))
    .map((trace) => {
      const { colour, style, dash = 'solid', faint } = trace;
      const label = keyOf(trace, traces);
      if (label !== trace.label) return { label, colour: '', look: 'faint' };
      return { label, colour, look: faint ? 'faint' : `${style} ${dash}` };
    });
  return keys.filter(({ label }, i) => label && keys.findIndex((other) => other.label === label) === i);
}

/** Buttons that hide and show series, and the colour bar. */
export class Legend {
  private readonly keys = element('div', 'legend');
  private readonly bar = element('div');
  private shownKeys: unknown;
  private shownBar: unknown;
  private hidden: string[] = [];
  readonly node = element('div', '', this.bar, this.keys);

  constructor(private readonly onHide: (labels: string[]) => void) {}

  show({ figure, traces, colours, view }: Scene): void {
    this.hidden = view.hidden;
    const scale = 'colour' in figure ? figure.colour : undefined;
    if (!sameData(this.shownBar, [scale, colours])) {
      this.shownBar = [scale, colours];
      this.bar.replaceChildren(...(scale && colours ? [colourBar(scale, colours)] : []));
    }
    const keys = keysOf(traces);
    if (!sameData(keys, this.shownKeys)) {
      this.shownKeys = keys;
      this.keys.replaceChildren(...keys.map(({ label, colour, look }) => this.key(label, colour, look)));
    }
    keys.forEach(
      ({ label }, i) => (this.keys.children[i].ariaPressed = String(!view.hidden.includes(label))),
    );
  }

  private key(label: string, colour: string, look: string): HTMLElement {
    const swatch = element('span', `swatch ${look}`);
    swatch.style.color = colour;
    const key = element('button', 'key', swatch, element('span', '', ...richText(label)));
    key.ariaLabel = label;
    key.addEventListener('click', () => {
      const others = this.hidden.filter((each) => each !== label);
      this.onHide(others.length < this.hidden.length ? others : [...others, label]);
    });
    return key;
  }
}
