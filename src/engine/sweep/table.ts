import type { SweepCurve } from '../../kinds/kind';
import { scalarOf } from '../../kinds/shared/families';
import { formatJson } from '../../results/coordinates';
import type { Table } from '../../results/result';
import { presentCurves, type Sweep } from './curves';

/** A row for each case, with the values of the kind's curves under their contract names. */
export function caseTable(curves: SweepCurve[], { cases, axes }: Sweep): Table {
  const keys = [...new Set(cases.flatMap(({ at }) => Object.keys(at)))];
  const lines = presentCurves(curves, cases).flatMap((curve) => curve.lines);
  const columns = new Map(lines.map(({ name, of }) => [name, of]));
  return {
    id: 'cases',
    title: 'Cases',
    columns: [
      ...keys.map((key) => ({ label: key, unit: axes.find((axis) => axis.path === key)?.unit })),
      ...[...columns.keys()].map((label) => ({ label })),
    ],
    rows: cases.map((each) => [
      ...keys
        .map((key) => each.at[key] ?? null)
        .map((v) => (v === null || typeof v === 'number' ? v : formatJson(v))),
      ...[...columns.values()].map((of) => scalarOf(each, of)),
    ]),
    cases: cases.map((_, index) => index),
  };
}
