import { keysOf, SWATCH } from '../../src/figures/drawing/keys';
import type { Scene } from '../../src/figures/drawing/scene';
import { plainSymbols } from '../../src/figures/drawing/subscripts';
import { tag } from '../../src/figures/markup';
import { root, shapesMarkup } from '../../src/figures/svg/writer';
import { element, richText, sameData } from '../dom';
import type { Theme } from '../theme';

/** Buttons that hide and show series. */
export class Legend {
  private shown: unknown;
  private hidden: string[] = [];
  readonly node = element('div', 'legend');

  constructor(private readonly onHide: (labels: string[]) => void) {}

  show(scene: Scene, theme: Theme, hidden: string[]): void {
    this.hidden = hidden;
    const keys = keysOf(scene, theme).map(({ label, swatch }) => ({
      label,
      picture: shapesMarkup(swatch([SWATCH.width / 2, SWATCH.height / 2])),
    }));
    if (!sameData(keys, this.shown)) {
      this.shown = keys;
      this.node.replaceChildren(...keys.map(({ label, picture }) => this.key(label, picture)));
    }
    keys.forEach(({ label }, i) => (this.node.children[i].ariaPressed = String(!hidden.includes(label))));
  }

  private key(label: string, picture: string): HTMLElement {
    const svg = tag('svg', root(SWATCH.width, SWATCH.height), picture);
    const swatch = element('span', 'swatch');
    Object.assign(swatch.style, {
      width: `${SWATCH.width}px`,
      height: `${SWATCH.height}px`,
      backgroundImage: `url("data:image/svg+xml,${encodeURIComponent(svg)}")`,
    });
    const key = element('button', 'key', swatch, element('span', '', ...richText(label)));
    key.ariaLabel = plainSymbols(label);
    key.addEventListener('click', () => {
      const others = this.hidden.filter((each) => each !== label);
      this.onHide(others.length < this.hidden.length ? others : [...others, label]);
    });
    return key;
  }
}
