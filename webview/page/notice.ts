import { describeProblem, type Problem } from '../../src/results/problem';
import type { Status } from '../../src/results/view-protocol';
import { element, sameData } from '../dom';
import { post } from '../host';

function problemRow(problem: Problem): HTMLElement {
  const { line, column, offset, length } = problem;
  const place = element('span', 'place', `Ln ${line}, Col ${column}`);
  const row = element('button', 'problem', element('span', '', describeProblem(problem), ' ', place));
  row.addEventListener('click', () => post({ type: 'showSource', range: { offset, length } }));
  return row;
}

function rows(status?: Status): HTMLElement[] {
  if (status?.state === 'invalid') return status.problems.map(problemRow);
  return status?.state === 'failed' ? [element('p', 'problem', status.message)] : [];
}

/** Problems and failures. They float over the foot of the page, so nothing moves as the user types. */
export class Notice {
  readonly node = element('aside', 'notice');
  private shown: unknown;

  constructor() {
    this.node.ariaLabel = 'Problems';
    this.node.ariaLive = 'polite';
  }

  show(status: Status | undefined, stale: boolean): void {
    if (sameData(this.shown, [status, stale])) return;
    this.shown = [status, stale];
    const list = rows(status);
    if (stale && list.length > 0) list.push(element('p', 'note', 'Showing the last good result.'));
    this.node.replaceChildren(...list);
  }
}
