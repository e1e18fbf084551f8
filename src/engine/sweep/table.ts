import type { SweepCurve } from '../../kinds/kind';
import { fieldName } from '../../kinds/shared/case-label';
import { scalarOf } from '../../kinds/shared/families';
import { formatJson } from '../../results/coordinates';
import type { Table } from '../../results/result';
import { presentCurves, type Sweep } from './curves';

/** A row for each case, and a column for each line of the kind's curves. */
export function caseTable(curves: SweepCurve[], { cases, axes }: Sweep): Table {
  const keys = [...new Set(cases.flatMap(({ at }) => Object.keys(at)))];
  const lines = presentCurves(curves, cases).flatMap(({ title, y, lines }) =>
    lines
      .filter(({ name }) => name)
      .map(({ name, label, of }) => ({
        name,
        of,
        column: { label: lines.length === 1 ? title : `${title}: ${label}`, unit: y.unit },
      })),
  );
  const columns = lines.filter(({ name }, i) => lines.findIndex((line) => line.name === name) === i);
  return {
    id: 'cases',
    title: 'Cases',
    columns: [
      ...keys.map((key) => {
        const axis = axes.find(({ path }) => path === key);
        return { label: axis ? fieldName(axis, axes) : key, unit: axis?.unit };
      }),
      ...columns.map(({ column }) => column),
    ],
    rows: cases.map((each) => [
      ...keys
        .map((key) => each.at[key] ?? null)
        .map((v) => (v === null || typeof v === 'number' ? v : formatJson(v))),
      ...columns.map(({ of }) => scalarOf(each, of)),
    ]),
    cases: cases.map((_, index) => index),
  };
}
