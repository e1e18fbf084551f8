import { formatCount } from '../../src/numerics/wording';
import type { Case, Finding } from '../../src/results/result';
import { summariseWarnings } from '../../src/results/warnings';
import { element, richText, sameData, setText } from '../dom';

const UNFOLDED_WARNINGS = 3;

/** The findings, then the warnings. */
export class Summary {
  private readonly findings = element('ul', 'findings');
  private readonly warnings = element('ul', 'warnings');
  private readonly foldTitle = element('summary');
  private readonly folded = element('ul', 'warnings');
  private readonly fold = element('details', '', this.foldTitle, this.folded);
  private shown: unknown;
  readonly node = element('section', 'summary', this.findings, this.warnings, this.fold);

  show(findings: Finding[], cases: Case[]): void {
    const warnings = summariseWarnings(cases);
    if (sameData(this.shown, [findings, warnings])) return;
    this.shown = [findings, warnings];
    this.findings.replaceChildren(
      ...findings.map(({ text, tone = '' }) => element('li', `finding ${tone}`, ...richText(text))),
    );
    const items = warnings.map((text) => element('li', 'warning', ...richText(text)));
    const rest = items.length > UNFOLDED_WARNINGS ? items.splice(UNFOLDED_WARNINGS - 1) : [];
    this.warnings.replaceChildren(...items);
    this.folded.replaceChildren(...rest);
    this.fold.hidden = rest.length === 0;
    setText(this.foldTitle, formatCount(rest.length, 'more warning'));
  }
}
