import type { Offer } from '../../src/results/result';
import type { Export, Source } from '../../src/results/view-protocol';
import { button } from '../controls';
import { element, lowered, sameData } from '../dom';
import { post } from '../host';

interface Entry {
  title: string;
  suffix: string;
  what: Export;
}

const WHOLE: Record<'report' | 'result', Omit<Entry, 'what'>> = {
  report: { title: 'Report with every figure', suffix: '.html' },
  result: { title: 'Result, to reopen or compare', suffix: '.reperr-result.json' },
};

const STEPS: Record<string, number | undefined> = { ArrowDown: 1, ArrowUp: -1 };

/** Everything that can be written for the result as a whole. */
export class ExportMenu {
  private readonly menu = element('div', 'menu');
  private readonly opener = button('Export', () => this.toggle(), 'secondary');
  private entries: Entry[] = [];
  /** A press outside closes the menu before the button hears of the click. */
  private openAtPress = false;
  readonly node = element('span', 'export-menu', this.opener, this.menu);

  constructor() {
    const { menu, opener } = this;
    Object.assign(menu, { popover: 'auto', role: 'menu', ariaLabel: 'Export' });
    opener.setAttribute('aria-haspopup', 'menu');
    opener.addEventListener('pointerdown', () => (this.openAtPress = menu.matches(':popover-open')));
    menu.addEventListener('keydown', (event) => {
      const step = STEPS[event.key];
      if (!step) return;
      event.preventDefault();
      const items = [...menu.querySelectorAll('button')];
      items.at((items.findIndex((item) => item === event.target) + step) % items.length)?.focus();
    });
    this.node.hidden = true;
  }

  /** @param offers The kind's own files; undefined while there is no result. */
  show(source: Source | undefined, offers: Offer[] | undefined): void {
    const entries: Entry[] = [
      ...(offers ?? []).map(({ id, title, suffix }) => ({ title, suffix, what: { offer: id } })),
      ...(offers && source?.exports ? source.exports : []).map((what) => ({ ...WHOLE[what], what })),
    ];
    if (sameData(entries, this.entries)) return;
    this.entries = entries;
    this.node.hidden = entries.length === 0;
    this.menu.replaceChildren(...entries.map((entry) => this.item(entry)));
  }

  private toggle(): void {
    const open = this.menu.togglePopover(!this.openAtPress);
    this.openAtPress = false;
    if (open) this.menu.querySelector('button')?.focus();
  }

  private item({ title, suffix, what }: Entry): HTMLElement {
    const item = element(
      'button',
      '',
      element('span', '', ...lowered(title)),
      element('span', 'note', suffix),
    );
    item.role = 'menuitem';
    item.addEventListener('click', () => {
      this.menu.hidePopover();
      post({ type: 'export', what });
    });
    return item;
  }
}
