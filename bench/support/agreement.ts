/** A speed counts only if the two answers agree. */
import type { Cost } from './process';

const TOLERANCE = 1e-6;

export type Printed = {
  cases: { values: Record<string, number | number[] | number[][]> }[];
  seconds: number;
};

/** Every value of the script's must be the workbench's too, to a share of its largest entry. */
export function checkAgreement(ours: Cost, theirs: Cost): void {
  const [a, b] = [ours, theirs].map(({ output }) => (JSON.parse(output) as Printed).cases);
  if (a.length !== b.length) throw new Error(`There are ${a.length} cases, but NumPy has ${b.length}.`);
  for (const [index, { values }] of b.entries()) {
    for (const [name, value] of Object.entries(values)) {
      const [got, wanted] = [[a[index].values[name]].flat(2), [value].flat(2)];
      const allowed = TOLERANCE * wanted.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
      const at = wanted.findIndex((each, i) => !(Math.abs(each - got[i]) <= allowed));
      if (at >= 0 || got.length !== wanted.length)
        throw new Error(`${name} of case ${index}: ${got[at]}, but NumPy has ${wanted[at]}.`);
    }
  }
}
