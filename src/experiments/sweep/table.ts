import { formatJson } from '../../results/format';
import type { Table } from '../../results/result';
import type { SweepCurve } from '../kind';
import { presentCurves, type Sweep } from './curves';
import { scalarOf } from './families';

/** A row for each case, with the values of the kind's curves under their contract names. */
export function caseTable(curves: SweepCurve[], { cases, axes }: Sweep): Table {
  const keys = [...new Set(cases.flatMap(({ at }) => Object.keys(at)))];
  const names = [...new Set(presentCurves(curves, cases).flatMap((curve) => Object.keys(curve.values)))];
  return {
    id: 'cases',
    title: 'Cases',
    columns: [
      ...keys.map((key) => ({ label: key, unit: axes.find((axis) => axis.path === key)?.unit })),
      ...names.map((label) => ({ label })),
    ],
    rows: cases.map((each) => [
      ...keys
        .map((key) => each.at[key] ?? null)
        .map((v) => (v === null || typeof v === 'number' ? v : formatJson(v))),
      ...names.map((name) => scalarOf(each, name)),
    ]),
    cases: cases.map((_, index) => index),
  };
}
