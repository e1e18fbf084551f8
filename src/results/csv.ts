import { csvFormatRows } from 'd3-dsv';
import { formatAxisLabel } from '../figures/axis-label';
import type { Axis, Band, Cells, Figure, Series } from '../figures/figure';
import type { Cell, Table } from './result';

/** A spreadsheet would run text that starts like a formula; a leading apostrophe keeps it text. */
const asText = (text: string) =>
  /^\s*[=+\-@]|^[\t\r]/.test(text) && !Number.isFinite(Number(text)) ? `'${text}` : text;

function cellText(cell: Cell | undefined): string {
  if (typeof cell === 'string') return asText(cell);
  return Number.isFinite(cell) ? String(cell) : '';
}

/** Numbers keep every digit; what is missing is empty. */
export function toCsv(rows: (Cell | undefined)[][]): string {
  return `${csvFormatRows(rows.map((row) => row.map(cellText)))}\n`;
}

export function tableCsv({ columns, rows }: Table): string {
  return toCsv([columns.map(formatAxisLabel), ...rows]);
}

const onAxis = ({ scale }: Axis, value: number) => (scale === 'time' ? new Date(value).toJSON() : value);

const endsAt = (band: Band | undefined, i: number) => [band?.low[i] ?? null, band?.high[i] ?? null];

function seriesRows(series: Series[], axis: Axis): Cell[][] {
  return series.flatMap(({ label, x, y, band, xBand, counts }) =>
    x.map((value, i) => [
      label,
      onAxis(axis, value),
      y[i],
      ...endsAt(band, i),
      ...endsAt(xBand, i),
      counts?.[i] ?? null,
    ]),
  );
}

function cellRows({ x, y, values }: Cells, labels?: { x?: string[]; y?: string[] }): Cell[][] {
  return values.flatMap((row, j) =>
    row.map((value, i) => [labels?.x?.[i] ?? x[i], labels?.y?.[j] ?? y[j], value]),
  );
}

function figureRows(figure: Figure): Cell[][] {
  const [x, y] = [figure.x, figure.y].map(formatAxisLabel);
  switch (figure.type) {
    case 'lines':
      return [
        ['Series', x, y, 'Low', 'High', `${x} low`, `${x} high`, 'Rows'],
        ...seriesRows(figure.series, figure.x),
      ];
    case 'bars': {
      const rows = figure.series.flatMap(({ label, values, band, faint }) =>
        figure.categories.map((name, i) => [
          label,
          name,
          values[i],
          ...endsAt(band, i),
          faint ? null : (figure.counts?.[i] ?? null),
        ]),
      );
      return [['Series', x || 'Name', y, 'Low', 'High', 'Rows'], ...rows];
    }
    case 'histogram': {
      const { series, edges } = figure;
      return [
        ['Series', `${x} from`, `${x} to`, y],
        ...series.flatMap(({ label, counts }) =>
          counts.map((count, i) => [label, edges[i], edges[i + 1], count]),
        ),
      ];
    }
    case 'heatmap':
      return [[x, y, formatAxisLabel(figure.colour)], ...cellRows(figure.cells, figure.labels)];
    case 'map': {
      const { cells, points } = figure;
      const places = points
        ? points.x.map((u, i) => [
            u,
            points.y[i],
            points.values?.[i] ?? null,
            points.names?.[i] ?? points.label,
          ])
        : [];
      return [
        [x, y, formatAxisLabel(figure.colour), 'Point'],
        ...(cells ? cellRows(cells).map((row) => [...row, null]) : []),
        ...places,
      ];
    }
  }
}

/** A row for each point that is drawn. Columns that would be empty are left out. */
export function figureCsv(figure: Figure): string {
  const rows = figureRows(figure);
  const kept = [...rows[0].keys()].filter((j) => j < 3 || rows.some((row, i) => i > 0 && row[j] !== null));
  return toCsv(rows.map((row) => kept.map((j) => row[j])));
}
