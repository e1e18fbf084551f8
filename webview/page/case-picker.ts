import { formatNumber } from '../../src/numerics/wording';
import { formatCoordinates } from '../../src/results/coordinates';
import type { Case } from '../../src/results/result';
import { iconButton, searchField } from '../controls';
import { element, sameData, setText } from '../dom';

const SEARCH_FROM = 20;
const MOST_LISTED = 300;

/** Chooses the case that the detail figures show: from a list, by steps, or by a search. */
export class CasePicker {
  private readonly list = element('select');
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
  readonly node = element('section', 'cases', element('label', '', 'Case', this.list));

  constructor(private readonly onSelect: (index: number) => void) {
    this.node.append(element('span', 'steps', this.previous, this.next, this.count), this.search);
    this.list.addEventListener('change', () => this.choose(Number(this.list.value)));
  }

  show(cases: Case[], selected: number): void {
    this.node.hidden = cases.length < 2;
    const labels = cases.map(({ at }) => formatCoordinates(at) || 'All');
    if (selected === this.selected && sameData(labels, this.labels)) return;
    this.labels = labels;
    this.selected = selected;
    this.search.hidden = labels.length < SEARCH_FROM;
    this.fill();
  }

  private choose(index: number): void {
    this.selected = index;
    this.fill();
    this.onSelect(index);
  }

  private fill(): void {
    const { labels, selected } = this;
    const words = this.search.hidden ? [] : this.words;
    const matches = [...labels.keys()].filter((i) => {
      const label = labels[i].toLowerCase().replaceAll('-', '−');
      return words.every((word) => label.includes(word));
    });
    const start = Math.max(
      0,
      Math.min(matches.indexOf(selected) - MOST_LISTED / 2, matches.length - MOST_LISTED),
    );
    const listed = matches.slice(start, start + MOST_LISTED);
    if (!listed.includes(selected)) listed.unshift(selected);
    this.list.replaceChildren(...listed.map((i) => new Option(labels[i], String(i), false, i === selected)));
    this.previous.disabled = selected <= 0;
    this.next.disabled = selected >= labels.length - 1;
    const found = words.length > 0 ? `, ${formatNumber(matches.length)} matching` : '';
    setText(this.count, `${formatNumber(selected + 1)} of ${formatNumber(labels.length)}${found}`);
  }
}
