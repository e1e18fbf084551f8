import { formatAxisLabel } from '../../src/figures/axis-label';
import { formatNumber } from '../../src/numerics/wording';
import { tableCsv } from '../../src/results/csv';
import { isReading } from '../../src/results/outline';
import type { Cell, Table } from '../../src/results/result';
import { iconButton } from '../controls';
import { arrange, element, explained, richText, sameData, setRichText, setText } from '../dom';
import { exportButton } from '../export-button';
import { makeSelectable, replaceRows } from './selectable';

const PAGE_ROWS = 20;
const collator = new Intl.Collator(undefined, { numeric: true });

/** Empty cells come last, whichever way the column runs. */
function compare(a: Cell, b: Cell, direction: number): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  if (typeof a === 'number' && typeof b === 'number') return direction * (a - b);
  return direction * collator.compare(String(a), String(b));
}

function cellNode(cell: Cell, numeric: boolean, verbatim: boolean): HTMLElement {
  const text = typeof cell === 'number' ? formatNumber(cell, 4) : (cell ?? '–');
  const node = element('td', numeric ? 'number' : '', ...(verbatim ? [text] : explained(text)));
  if (typeof cell === 'number') node.title = String(cell);
  return node;
}

class TableView {
  private readonly title = element('h2');
  private readonly caption = element('p', 'caption');
  private readonly head = element('tr');
  private readonly body = element('tbody');
  private readonly place = element('span', 'note');
  private readonly previous = iconButton('previous', 'Previous rows', () => this.turn(-1));
  private readonly next = iconButton('next', 'Next rows', () => this.turn(1));
  private readonly pager = element('span', 'steps', this.place, this.previous, this.next);
  private table: Table = { id: '', title: '', columns: [], rows: [] };
  private numeric: boolean[] = [];
  private selected = -1;
  /** Its cells are the data's own names. */
  private verbatim = false;
  private page = 0;
  private sort?: { column: number; direction: number };
  private readonly csv = exportButton(
    'csv',
    () => this.table.id,
    () => tableCsv(this.sorted()),
  );
  readonly node = element('section', 'table', element('div', 'card-head', this.title, this.pager, this.csv));

  constructor(private readonly onSelect: (index: number) => void) {
    const table = element('table', '', element('thead', '', this.head), this.body);
    this.node.append(element('div', 'scroller', table), this.caption);
  }

  show(table: Table, selected: number): void {
    if (selected === this.selected && sameData(table, this.table)) return;
    const numeric = table.columns.map((_, i) => table.rows.some((row) => typeof row[i] === 'number'));
    if (!sameData(table.columns, this.table.columns)) this.sort = undefined;
    if (!sameData([table.columns, numeric], [this.table.columns, this.numeric])) {
      this.head.replaceChildren(...table.columns.map((each, i) => this.heading(each, i, numeric[i])));
    }
    Object.assign(this, { table, selected, numeric });
    this.verbatim = isReading(table) || table.id === 'first-rows';
    this.node.dataset.table = table.id;
    this.node.classList.toggle('prose', isReading(table));
    setRichText(this.title, table.title);
    setRichText(this.caption, table.caption ?? '');
    this.fill();
  }

  private heading(label: Table['columns'][number], column: number, numeric: boolean): HTMLElement {
    const sorter = element('button', '', ...richText(formatAxisLabel(label)));
    sorter.addEventListener('click', () => {
      const direction = this.sort?.column === column ? this.sort.direction : 0;
      this.sort = direction < 0 ? undefined : { column, direction: direction === 0 ? 1 : -1 };
      this.page = 0;
      this.fill();
    });
    return Object.assign(element('th', numeric ? 'number' : '', sorter), { scope: 'col' });
  }

  private turn(pages: number): void {
    this.page += pages;
    this.fill();
  }

  /** The indices of the rows, in the order shown. */
  private order(): number[] {
    const { sort } = this;
    const { rows } = this.table;
    const order = [...rows.keys()];
    if (sort) order.sort((a, b) => compare(rows[a][sort.column], rows[b][sort.column], sort.direction));
    return order;
  }

  private sorted(): Table {
    return { ...this.table, rows: this.order().map((index) => this.table.rows[index]) };
  }

  private fill(): void {
    const { sort } = this;
    const { rows } = this.table;
    const order = this.order();
    [...this.head.children].forEach((cell, i) => {
      cell.ariaSort = sort?.column !== i ? null : sort.direction > 0 ? 'ascending' : 'descending';
    });
    const size = isReading(this.table) ? Math.max(1, rows.length) : PAGE_ROWS;
    this.page = Math.max(0, Math.min(this.page, Math.ceil(rows.length / size) - 1));
    const [start, end] = [this.page * size, Math.min(rows.length, (this.page + 1) * size)];
    replaceRows(
      this.body,
      order.slice(start, end).map((index) => this.row(index)),
    );
    this.pager.hidden = rows.length <= size;
    this.previous.disabled = start === 0;
    this.next.disabled = end === rows.length;
    setText(this.place, `${formatNumber(start + 1)}–${formatNumber(end)} of ${formatNumber(rows.length)}`);
  }

  private row(index: number): HTMLElement {
    const row = element(
      'tr',
      '',
      ...this.table.rows[index].map((cell, i) => cellNode(cell, this.numeric[i], this.verbatim)),
    );
    const target = this.table.cases?.[index];
    if (target !== undefined) makeSelectable(row, target === this.selected, () => this.onSelect(target));
    return row;
  }
}

export class Tables {
  readonly node = element('div', 'tables');
  private views = new Map<string, TableView>();

  constructor(private readonly onSelect: (index: number) => void) {}

  show(tables: Table[], selected: number): void {
    const views = new Map<string, TableView>();
    for (const table of tables) {
      const view = this.views.get(table.id) ?? new TableView(this.onSelect);
      view.show(table, selected);
      views.set(table.id, view);
    }
    this.views = views;
    arrange(
      this.node,
      [...views.values()].map(({ node }) => node),
    );
  }
}
