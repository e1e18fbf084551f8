import { formatCount } from '../../src/numerics/wording';
import type { Caution } from '../../src/results/warnings';
import { element, lowered, richText, sameData, setText } from '../dom';

const MOST_LINES = 3;

/** Its first sentence on one line, which unfolds into the whole. */
function line({ severity, lead, where, rest }: Caution, open: boolean): HTMLDetailsElement {
  const summary = element('summary', '', element('span', 'lead', ...richText(lead)));
  summary.prepend(element('span', 'unseen', `${severity === 'alarm' ? 'Alarm' : 'Caution'}: `));
  if (where) summary.append(element('span', 'where', ...lowered(where)));
  const node = element('details', `warning ${severity}`, summary);
  const more = [where && `This is about ${where}.`, rest].filter(Boolean).join(' ');
  if (more) node.append(element('p', '', ...richText(more)));
  return Object.assign(node, { open });
}

/** The warnings that a reader must not miss, the gravest first. */
export class Cautions {
  private readonly first = element('div');
  private readonly foldTitle = element('summary', 'link');
  private readonly folded = element('div');
  private readonly fold = element('details', 'fold', this.foldTitle, this.folded);
  private shown: Caution[] = [];
  private lines: HTMLDetailsElement[] = [];
  readonly node = element('section', 'cautions', this.first, this.fold);

  constructor() {
    this.node.ariaLabel = 'Cautions';
    this.node.hidden = true;
  }

  show(cautions: Caution[]): void {
    if (sameData(cautions, this.shown)) return;
    // An unfolded warning stays so while an edit changes its numbers.
    const wording = ({ lead }: Caution) => lead.replace(/[\d.,−]+/g, '');
    const open = new Set(this.shown.filter((_, i) => this.lines[i].open).map(wording));
    this.shown = cautions;
    this.lines = cautions.map((caution) => line(caution, open.has(wording(caution))));
    // No alarm is ever folded away.
    const alarms = cautions.filter(({ severity }) => severity === 'alarm').length;
    const count = cautions.length > MOST_LINES ? Math.max(MOST_LINES - 1, alarms) : MOST_LINES;
    const rest = this.lines.slice(count);
    this.first.replaceChildren(...this.lines.slice(0, count));
    this.folded.replaceChildren(...rest);
    this.node.hidden = cautions.length === 0;
    this.fold.hidden = rest.length === 0;
    setText(this.foldTitle, formatCount(rest.length, 'more caution'));
  }
}
