import { formatCount } from '../numerics/wording';
import { describeProblem, type Problem } from '../results/problem';
import { printable } from './terminal';

/** Bad input: the message goes to standard error, and the exit code is 2. */
export class Refusal extends Error {}

/** Of a terminal 80 wide. The first problem is shown whatever it takes. */
const MOST_LINES = 22;

const placed = (file: string, problem: Problem, mark = '') =>
  `${file}:${problem.line}:${problem.column}: ${mark}${describeProblem(problem)}`;

/** Faults that leave the result standing. */
export function tellNotices(file: string, notices: Problem[]): void {
  for (const notice of notices) console.error(printable(placed(file, notice, 'warning: ')));
}

export function refuseProblems(file: string, problems: Problem[]): Refusal {
  const all = problems.map((problem) => placed(file, problem));
  let lines = 0;
  const shown = all.filter((text, i) => (lines += Math.ceil(text.length / 80)) <= MOST_LINES || i === 0);
  const more = all.length - shown.length;
  return new Refusal(
    [...shown, ...(more > 0 ? [`… and ${formatCount(more, 'more problem')}.`] : [])].join('\n'),
  );
}
