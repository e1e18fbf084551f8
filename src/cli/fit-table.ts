/** A table in a terminal of a given width. */
import { formatAxisLabel } from '../figures/axis-label';
import { formatCount, formatNumber } from '../numerics/wording';
import type { Cell, Table } from '../results/result';
import { inert, wrapText } from './terminal';

const GAP = 2;
const MOST_ROWS = 60;
/** A column of sentences is not wrapped to less. */
const LEAST_WIDTH = 24;
/** A table with no more columns than this is wrapped, and a wider one is cut into blocks. */
const MOST_WRAPPED = 3;

/** The columns of each block. All start with the first column, which tells the rows apart. */
function blocksOf(widths: number[], width: number): number[][] {
  const blocks = [[0]];
  let taken = widths[0];
  for (let column = 1; column < widths.length; column++) {
    taken += GAP + widths[column];
    if (taken > width && blocks[blocks.length - 1].length > 1) {
      blocks.push([0]);
      taken = widths[0] + GAP + widths[column];
    }
    blocks[blocks.length - 1].push(column);
  }
  return blocks;
}

/** @param wrap Whether a long cell may take several lines, which a program that reads them would not want. */
export function fitTable(
  { title, caption, columns, rows }: Table,
  width: number,
  wrap = true,
  digits = 6,
): string {
  const cellText = (cell: Cell) =>
    typeof cell === 'number' ? formatNumber(cell, digits) : inert(cell ?? '–');
  const shown = rows.slice(0, MOST_ROWS);
  const texts = [
    columns.map((each) => inert(formatAxisLabel(each))),
    ...shown.map((row) => row.map(cellText)),
  ];
  const widths = columns.map((_, j) => Math.max(...texts.map((row) => row[j].length)));
  const narrow = columns.length <= MOST_WRAPPED;
  // In a block, a column shares its line with the first one.
  if (wrap && !narrow) {
    widths[0] = Math.min(widths[0], Math.floor(width / 2));
    for (let j = 1; j < widths.length; j++) widths[j] = Math.min(widths[j], width - widths[0] - GAP);
  }
  for (let rounds = wrap && narrow ? columns.length : 0; rounds > 0; rounds--) {
    const excess = widths.reduce((sum, each) => sum + GAP + each, -GAP) - width;
    const widest = widths.indexOf(Math.max(...widths));
    if (excess > 0) widths[widest] = Math.min(widths[widest], Math.max(LEAST_WIDTH, widths[widest] - excess));
  }
  const numeric = columns.map((_, j) => shown.some((row) => typeof row[j] === 'number'));
  const linesOf = (row: string[], block: number[]) => {
    const cells = block.map((j) => wrapText(row[j], widths[j]));
    return Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, line) =>
      block
        .map((j, k) => (cells[k][line] ?? '')[numeric[j] ? 'padStart' : 'padEnd'](widths[j]))
        .join(' '.repeat(GAP))
        .trimEnd(),
    );
  };
  const ruled = texts.toSpliced(
    1,
    0,
    widths.map((each) => '─'.repeat(each)),
  );
  const blocks = (narrow ? [[...columns.keys()]] : blocksOf(widths, width)).map((block) =>
    ruled.flatMap((row) => linesOf(row, block)).join('\n'),
  );
  const hidden = rows.length - shown.length;
  const notes = [
    hidden > 0 && `… and ${formatCount(hidden, 'more row')}; --json gives them all.`,
    caption,
  ].flatMap((note) => (note ? wrapText(inert(note), wrap ? width : Infinity) : []));
  return [
    ...(title ? wrapText(inert(title), wrap ? width : Infinity) : []),
    blocks.join('\n\n'),
    ...notes,
  ].join('\n');
}
