export interface Row {
  measure: string;
  value: number;
  unit: string;
  /** The value must be under this; with `higherIsBetter`, over it. */
  target?: number;
  higherIsBetter?: boolean;
  /** Measured in the same run and unit, so that the ratio to it carries over to other machines. */
  reference?: { name: string; value: number };
}

/** The default export of each file in bench/cases. */
export type Benchmark = () => Promise<Row[]>;

export function misses({ value, target, higherIsBetter }: Row): boolean {
  return target !== undefined && !(higherIsBetter ? value > target : value < target);
}

const rounded = (value: number) => String(Number(value.toPrecision(3)));

function cells(row: Row): string[] {
  const { measure, value, unit, target, reference } = row;
  const verdict = misses(row) ? 'MISSED' : 'met';
  return [
    measure,
    `${rounded(value)} ${unit}`,
    target === undefined ? '' : `${row.higherIsBetter ? '>' : '<'} ${target} ${unit}`,
    target === undefined ? '' : verdict,
    reference
      ? `${rounded(value / reference.value)} × ${reference.name} (${rounded(reference.value)} ${unit})`
      : '',
  ];
}

export function formatRows(rows: Row[]): string {
  const table = rows.map(cells);
  const width = (column: number) => Math.max(...table.map((line) => line[column].length));
  return table
    .map((line) => `  ${line.map((cell, column) => cell.padEnd(width(column))).join('  ')}`.trimEnd())
    .join('\n');
}
