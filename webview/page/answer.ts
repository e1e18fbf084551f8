import { formatUnit } from '../../src/numerics/units';
import { formatNumber } from '../../src/numerics/wording';
import type { Answer, Headline, NextStep } from '../../src/results/result';
import { button } from '../controls';
import { element, richText, sameData, setRichText } from '../dom';
import { post, state } from '../host';
import { GroupTable } from './group-table';

function largeNumber({ label, value, unit, interval }: Headline): HTMLElement {
  const shown = element('dd', 'value', formatNumber(value));
  if (unit === '%') shown.append(unit);
  else if (unit && unit !== '1') shown.append(element('span', 'unit', ` ${formatUnit(unit)}`));
  shown.title = String(value);
  if (interval) {
    const ends = element('span', 'interval', ` ${interval.map((end) => formatNumber(end)).join(' to ')}`);
    shown.append(Object.assign(ends, { title: 'The 95% interval' }));
  }
  return element('div', '', element('dt', '', ...richText(label)), shown);
}

const nextStep = ({ label, reason }: NextStep) => [
  button(label, () => post({ type: 'nextStep' }), 'secondary'),
  element('span', 'note', ...richText(reason)),
];

/** The sentence, its large numbers or its table of groups, and the step that would give more. */
export class AnswerView {
  private readonly sentence = element('p', 'sentence');
  private readonly numbers = element('dl', 'numbers');
  private readonly next = element('p', 'next');
  private readonly groups: GroupTable;
  private shownNumbers: unknown;
  private shownNext: unknown;
  readonly node = element('section', 'answer');

  constructor(onSelect: (index: number) => void, onSeeTables: () => void) {
    this.groups = new GroupTable(onSelect, onSeeTables);
    this.node.ariaLabel = 'The answer';
    this.node.append(this.sentence, this.numbers, this.groups.node, this.next);
  }

  show(answer: Answer | undefined, numbers: Headline[], selected: number): void {
    this.node.hidden = !answer;
    this.node.className = `answer ${answer?.tone ?? ''}`;
    setRichText(this.sentence, answer?.text ?? '');
    if (!sameData(numbers, this.shownNumbers)) this.numbers.replaceChildren(...numbers.map(largeNumber));
    this.shownNumbers = numbers;
    this.groups.show(answer?.groups, selected);
    const next = state.source?.readOnly ? undefined : answer?.next;
    if (!sameData(next, this.shownNext)) this.next.replaceChildren(...(next ? nextStep(next) : []));
    this.shownNext = next;
  }
}
