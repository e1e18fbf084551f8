import { describeProblem, type Problem } from '../results/problem';

/** Bad input: the message goes to standard error, and the exit code is 2. */
export class Refusal extends Error {}

export function refuseProblems(file: string, problems: Problem[]): Refusal {
  return new Refusal(problems.map((p) => `${file}:${p.line}:${p.column}: ${describeProblem(p)}`).join('\n'));
}
