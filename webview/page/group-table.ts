import { plainSymbols } from '../../src/figures/drawing/subscripts';
import { formatCount, formatNumber } from '../../src/numerics/wording';
import type { GroupLine, GroupSummary } from '../../src/results/result';
import { tag } from '../controls';
import { element, lowered, richText, sameData, setText } from '../dom';
import { state } from '../host';
import { makeSelectable, replaceRows } from './selectable';

/** More would push the main figure off the first screen. */
const FIRST_LINES = 5;

const heading = (text: string, className = '') =>
  Object.assign(element('th', className, ...richText(text)), { scope: 'col' });

/** The answer for several groups: a line for each, those that matter most first. */
export class GroupTable {
  private readonly head = element('tr');
  private readonly body = element('tbody');
  private readonly unfold = element('button', 'link');
  private readonly seeTables = element('button', 'link');
  private summary?: GroupSummary;
  private selected = -1;
  private unfolded = false;
  readonly node = element('div', 'groups');

  constructor(
    private readonly onSelect: (index: number) => void,
    onSeeTables: () => void,
  ) {
    const table = element('table', '', element('thead', '', this.head), this.body);
    this.node.append(table, this.unfold, this.seeTables);
    this.node.hidden = true;
    this.seeTables.addEventListener('click', onSeeTables);
    this.unfold.addEventListener('click', () => {
      this.unfolded = !this.unfolded;
      this.fill();
    });
  }

  show(summary: GroupSummary | undefined, selected: number): void {
    if (selected === this.selected && sameData(summary, this.summary)) return;
    Object.assign(this, { summary, selected });
    this.fill();
  }

  private fill(): void {
    this.node.hidden = !this.summary;
    const { columns = [], lines = [], count = 0 } = this.summary ?? {};
    const numbers = columns.map((text) => heading(text, 'number'));
    this.head.replaceChildren(heading('Name'), ...numbers, heading('Verdict', 'verdict'));
    // The button that unfolds takes a line too.
    const folds = count > FIRST_LINES + 1 && lines.length > FIRST_LINES;
    const folded = folds && !this.unfolded;
    const shown = folded ? lines.slice(0, FIRST_LINES) : lines;
    replaceRows(
      this.body,
      shown.map((line) => this.row(line, columns)),
    );
    this.unfold.hidden = !folds;
    this.unfold.ariaExpanded = String(!folded);
    setText(this.unfold, folded ? `${formatNumber(count - shown.length)} more` : 'Fewer');
    this.seeTables.hidden = folded || count <= lines.length;
    setText(this.seeTables, `The tables hold ${formatCount(count - lines.length, 'more group')}`);
  }

  private row(
    { case: index, name, cells, verdict, tone, reason }: GroupLine,
    columns: string[],
  ): HTMLElement {
    const numbers = cells.map((text, i) =>
      // A narrow pane has no headings, so each number has its own label.
      element('td', 'number', element('span', 'label', ...lowered(`${columns[i] ?? ''} `)), text),
    );
    const why = plainSymbols(reason ?? '');
    const row = element(
      'tr',
      '',
      Object.assign(element('th', 'name', name), { scope: 'row', title: name }),
      ...numbers,
      Object.assign(element('td', 'verdict', tag(tone ?? '', ...lowered(verdict))), { title: why }),
    );
    if (!state.source?.readOnly) makeSelectable(row, index === this.selected, () => this.onSelect(index));
    return row;
  }
}
