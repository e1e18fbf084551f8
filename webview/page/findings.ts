import type { Finding } from '../../src/results/result';
import { cautionText, type Caution } from '../../src/results/warnings';
import { element, richText, sameData } from '../dom';

/** The sentences behind the answer, then the notes on what was left out or done on purpose. */
export class Findings {
  private shown: unknown;
  readonly node = element('ul', 'findings');

  show(findings: Finding[], notes: Caution[]): void {
    if (sameData(this.shown, [findings, notes])) return;
    this.shown = [findings, notes];
    this.node.replaceChildren(
      ...findings.map(({ text, tone = '' }) => element('li', `finding ${tone}`, ...richText(text))),
      ...notes.map((note) => element('li', 'remark', ...richText(cautionText(note)))),
    );
  }
}
