import { plainSymbols } from '../../src/figures/drawing/subscripts';
import { formatNumber } from '../../src/numerics/wording';
import { caseName } from '../../src/results/coordinates';
import type { Case } from '../../src/results/result';
import { Dropdown, iconButton, searchField } from '../controls';
import { element, lowered, sameData, setText } from '../dom';

const SEARCH_FROM = 20;
const MOST_LISTED = 100;

/** Chooses the case that the detail figures show: from a list, by steps, or by a search. */
export class CasePicker {
  private readonly list = new Dropdown('Case', (value) => this.choose(Number(value), false));
  private readonly previous = iconButton('previous', 'Previous case', () => this.choose(this.selected - 1));
  private readonly next = iconButton('next', 'Next case', () => this.choose(this.selected + 1));
  private readonly count = element('span', 'note');
  private readonly search = searchField('Filter cases', (text) => {
    this.words = text.toLowerCase().replaceAll('-', '−').split(/\s+/).filter(Boolean);
    this.fill();
  });
  private labels: string[] = [];
  private words: string[] = [];
  private selected = 0;
  /** The cases at which the list is cut short. */
  private ends: number[] = [];
  private found = '';
  readonly node = element('section', 'cases', this.list.node);

  constructor(private readonly onSelect: (index: number) => void) {
    this.node.append(element('span', 'steps', this.previous, this.next, this.count), this.search);
  }

  show(cases: Case[], selected: number): void {
    this.node.hidden = cases.length < 2;
    const labels = cases.map(caseName);
    if (selected === this.selected && sameData(labels, this.labels)) return;
    this.labels = labels;
    this.selected = selected;
    this.search.hidden = labels.length < SEARCH_FROM;
    this.fill();
  }

  /** The list is left alone while the user moves in it, unless they reach the end of what it holds. */
  private choose(index: number, refill = true): void {
    this.selected = index;
    if (refill || this.ends.includes(index)) this.fill();
    else this.showPlace();
    this.onSelect(index);
  }

  private fill(): void {
    const { labels, selected } = this;
    const words = this.search.hidden ? [] : this.words;
    const matches = [...labels.keys()].filter((i) => {
      const label = plainSymbols(labels[i]).toLowerCase().replaceAll('-', '−');
      return words.every((word) => label.includes(word));
    });
    const start = Math.max(
      0,
      Math.min(matches.indexOf(selected) - MOST_LISTED / 2, matches.length - MOST_LISTED),
    );
    const listed = matches.slice(start, start + MOST_LISTED);
    if (selected < labels.length && !listed.includes(selected)) listed.unshift(selected);
    this.ends = matches.length > MOST_LISTED ? [listed[0], listed[listed.length - 1]] : [];
    this.found = words.length > 0 ? `, ${formatNumber(matches.length)} matching` : '';
    this.list.fill(
      listed.map((i) => [String(i), lowered(labels[i])]),
      String(selected),
    );
    this.showPlace();
  }

  private showPlace(): void {
    const { labels, selected } = this;
    this.list.node.title = plainSymbols(labels[selected] ?? '');
    this.previous.disabled = selected <= 0;
    this.next.disabled = selected >= labels.length - 1;
    setText(this.count, `${formatNumber(selected + 1)} of ${formatNumber(labels.length)}${this.found}`);
  }
}
