import type { Figure } from '../../src/figures/figure';
import { arrange, element, sameData } from '../dom';
import { onThemeChange, readTheme } from '../theme';
import { FigureCard } from './card';
import { fitFirstScreen } from './fit';

/** The figures' cards, kept by id. Only those in sight are drawn; the others wait until they are scrolled to. */
export class FigureGrid {
  readonly node = element('div', 'figures');
  private cards = new Map<string, FigureCard>();
  private theme = readTheme();
  private fields: string[] = [];

  constructor(private readonly onSelect: (index: number) => void) {
    window.addEventListener('scroll', () => this.draw());
    window.addEventListener('resize', () => this.draw());
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(document.body);
    onThemeChange(() => {
      const theme = readTheme();
      if (sameData(theme, this.theme)) return;
      this.theme = theme;
      for (const card of this.cards.values()) card.setTheme(theme);
      this.draw();
    });
  }

  show(figures: Figure[], selected: number): void {
    const cards = new Map<string, FigureCard>();
    for (const figure of figures) {
      const card = this.cards.get(figure.id) ?? new FigureCard(figure, this.theme, this.onSelect);
      card.show(figure, selected);
      card.highlight(this.fields);
      cards.set(figure.id, card);
    }
    for (const [id, card] of this.cards) if (!cards.has(id)) card.dispose();
    this.cards = cards;
    arrange(
      this.node,
      [...cards.values()].map(({ node }) => node),
    );
  }

  /** Marks the figures that these fields shape. */
  highlight(fields: string[]): void {
    this.fields = fields;
    for (const card of this.cards.values()) card.highlight(fields);
  }

  draw(): void {
    const due = [...this.cards.values()].filter((card) => card.inSight() && card.needsDrawing());
    for (const card of due) card.draw();
    // Drawing gives a plot its height. An enlarged card has left the grid.
    const [first] = this.cards.values();
    if (first?.node === this.node.firstElementChild && fitFirstScreen(first.node)) first.draw();
  }
}
