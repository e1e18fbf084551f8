import type { Outline } from '../../src/results/outline';
import type { Method, Table } from '../../src/results/result';
import { Panels } from '../controls';
import { arrange, element } from '../dom';
import { FigureGrid } from '../figures/grid';
import { HELP } from '../figures/plot';
import { saveState, state, type TabId } from '../host';
import { Findings } from './findings';
import { MethodView } from './method';
import { Tables } from './tables';

export interface Content extends Outline {
  method?: Method;
  selected: number;
}

const withoutCases = (table: Table): Table => ({ ...table, cases: undefined });

/** The tabs that have something to show, in their order. */
function labelsOf(content: Content): Partial<Record<TabId, string>> {
  const { figures, moreFigures, findings, notes, tables, readings, method } = content;
  const counted = (name: string, count: number) => (count > 0 ? `${name} (${count})` : undefined);
  return {
    figures: figures.length > 0 ? 'Figures' : undefined,
    more: counted('More figures', moreFigures.length),
    findings: counted('Findings', findings.length + notes.length),
    tables: counted('Tables', tables.length),
    read: readings.length > 0 ? 'What was read' : undefined,
    method: method && 'Method',
  };
}

/** All that stands behind the answer, in tabs. Only the tab in front is kept up to date. */
export class Evidence {
  private readonly figures: FigureGrid;
  private readonly more: FigureGrid;
  private readonly findings = new Findings();
  private readonly tables: Tables;
  private readonly readings: Tables;
  private readonly method = new MethodView();
  private readonly views: Record<TabId, HTMLElement>;
  private readonly panels: Panels<TabId>;
  private readonly untabbed = element('div');
  private content?: Content;
  readonly node = element('section', 'evidence');

  constructor(onSelect: (index: number) => void) {
    [this.figures, this.more] = [new FigureGrid(onSelect), new FigureGrid(onSelect)];
    [this.tables, this.readings] = [new Tables(onSelect), new Tables(onSelect)];
    const view = (...parts: HTMLElement[]) => element('div', 'view', ...parts);
    this.views = {
      figures: view(this.figures.node, element('p', 'caption hint', HELP)),
      more: view(this.more.node),
      findings: view(),
      tables: view(),
      read: view(),
      method: view(this.method.node),
    };
    this.panels = new Panels(this.views, (id) => this.open(id));
    this.node.append(this.panels.node, this.untabbed);
  }

  show(content: Content | undefined): void {
    this.content = content;
    this.node.hidden = !content;
    if (content) return this.fill(content);
    for (const part of [this.figures, this.more, this.tables, this.readings]) part.show([], 0);
  }

  open(id: TabId): void {
    if (!this.content) return;
    state.tab = id;
    saveState();
    this.fill(this.content);
    this.draw();
  }

  highlight(fields: string[]): void {
    this.figures.highlight(fields);
    this.more.highlight(fields);
  }

  draw(): void {
    this.figures.draw();
    this.more.draw();
  }

  private fill(content: Content): void {
    const labels = labelsOf(content);
    const { figures, moreFigures, findings, notes, tables, readings, method, selected } = content;
    // With no figure, as in a preview of data, the rest is short enough to stand on one page.
    const tabbed = figures.length > 0;
    const front = state.tab && labels[state.tab] ? state.tab : 'figures';
    const inFront = (id: TabId) => !tabbed || id === front;
    this.panels.node.hidden = !tabbed;
    this.panels.show(labels, front);
    const texts = { findings: this.findings.node, tables: this.tables.node, read: this.readings.node };
    arrange(this.untabbed, tabbed ? [] : Object.values(texts));
    for (const id of tabbed ? (['findings', 'tables', 'read'] as const) : [])
      arrange(this.views[id], [texts[id]]);

    // A figure may move between the two grids, so that which is behind keeps no cards.
    this.figures.show(inFront('figures') ? figures : [], selected);
    this.more.show(inFront('more') ? moreFigures : [], selected);
    if (inFront('findings')) this.findings.show(findings, notes);
    if (inFront('tables'))
      this.tables.show(state.source?.readOnly ? tables.map(withoutCases) : tables, selected);
    if (inFront('read')) this.readings.show(readings, selected);
    if (inFront('method')) this.method.show(method);
  }
}
