/** Sorts the rows of each file into cells and times. */
import { HOUR } from '../../../../data/durations';
import { Status, type Observations, type Role } from '../../../../data/observations/observations';
import { InputError } from '../../../../language/input-error';
import { formatCount, formatList } from '../../../../numerics/wording';
import { filterNeeds, filterRows } from '../../../../observations/filter';
import {
  addToInventory,
  emptyInventory,
  inventoryWarnings,
  requireRoles,
  unitOf,
} from '../../../../observations/inventory';
import { eachFile, type OpenFile } from '../../../../observations/source';
import { Sample, type Reports } from '../../../../science/grid/cell-spread';
import { planeTiling, sphereTiling } from '../../../../science/grid/cell-tiling';
import type { RunContext } from '../../../kind';
import type { CellsSection } from '../../schema/cells';

export interface Cell {
  centre: [number, number];
  /** These two number the cell's times and stations. */
  times: Map<number | string, number>;
  stations: Map<string, number>;
  samples: Sample[];
  /** Of named stations only. */
  reports: Reports;
}

function numberIn<Key>(numbers: Map<Key, number>, key: Key): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key) ?? 0;
}

const labelOf = ({ labels }: Observations, role: 'station' | 'variable' | 'channel', row: number) =>
  labels[role]?.names[labels[role].codes[row]];

function timeOf({ data, index }: OpenFile, window?: number): (row: number) => number | string {
  const { time } = data.numbers;
  if (!time || (window === undefined && data.cycle === 'file')) return () => `file ${index}`;
  if (window === undefined) return (row) => time[row];
  if (data.times === 'dates') return (row) => Math.round(time[row] / (window * HOUR));
  throw new InputError('window', 'The times in the data are numbers, not dates.', 'Remove "window".');
}

export class Gathered {
  readonly cells = new Map<string, Cell>();
  readonly inventory = emptyInventory();
  geographic?: boolean;
  private incomplete = 0;
  private readonly found = { variable: new Set<string>(), channel: new Set<string>() };
  private readonly units = new Set<string>();
  private readonly levels = new Set<number>();

  constructor(private readonly section: CellsSection) {}

  add(open: OpenFile): void {
    const { data } = open;
    const { filter, of, cellSize, window } = this.section;
    addToInventory(this.inventory, open, filter);
    if (data.count === 0) return;
    this.geographic ??= Boolean(data.numbers.latitude) || !data.numbers.x;
    const roles = this.geographic ? (['longitude', 'latitude'] as const) : (['x', 'y'] as const);
    const [values, x, y] = [of, ...roles].map((role) => data.numbers[role] ?? lacking(open, role));
    const tiling = (this.geographic ? sphereTiling : planeTiling)(cellSize);
    const when = timeOf(open, window);
    for (const row of filterRows(data, filter)) {
      if (data.status[row] !== Status.used) continue;
      const time = when(row);
      if (!Number.isFinite(values[row] + x[row] + y[row]) || Number.isNaN(time)) {
        this.incomplete++;
        continue;
      }
      this.noteQuantity(data, row);
      const cell = this.cellAt(tiling.centre(x[row], y[row]));
      const slot = numberIn(cell.times, time);
      (cell.samples[slot] ??= new Sample()).add(values[row], tiling.place(x[row], y[row]));
      const station = labelOf(data, 'station', row);
      if (station === undefined) continue;
      cell.reports.times.push(slot);
      cell.reports.stations.push(numberIn(cell.stations, String(station)));
      cell.reports.values.push(values[row]);
    }
    this.refuseMixture();
  }

  get unit(): string | undefined {
    return unitOf(this.inventory);
  }

  get warnings(): string[] {
    const warnings = inventoryWarnings(this.inventory, this.section.filter);
    if (this.incomplete > 0)
      warnings.push(`Left out for want of a value, place or time: ${formatCount(this.incomplete, 'row')}.`);
    if (this.levels.size > 1)
      warnings.push(
        'The rows lie at several levels, so the spread includes change with height. Choose one in observations.filter.level.',
      );
    return warnings;
  }

  private cellAt(centre: [number, number]): Cell {
    const key = centre.join();
    const cell = this.cells.get(key) ?? {
      centre,
      times: new Map(),
      stations: new Map(),
      samples: [],
      reports: { times: [], stations: [], values: [] },
    };
    this.cells.set(key, cell);
    return cell;
  }

  private noteQuantity(data: Observations, row: number): void {
    for (const role of ['variable', 'channel'] as const) {
      const label = labelOf(data, role, row);
      if (label !== undefined) this.found[role].add(String(label));
    }
    if (data.unit) this.units.add(data.unit);
    const level = data.numbers.level?.[row] ?? NaN;
    if (this.levels.size < 2 && !Number.isNaN(level)) this.levels.add(level);
  }

  private refuseMixture(): void {
    for (const [role, names] of Object.entries(this.found)) {
      if (names.size < 2) continue;
      const cause = `The rows mix ${formatCount(names.size, role)}, such as ${formatList([...names].slice(0, 5))}.`;
      throw new InputError(
        'filter',
        cause,
        `Choose one in observations.filter.${role}, or sweep that field.`,
      );
    }
    if (this.units.size > 1)
      throw new InputError(
        'data.files',
        `The files mix the units ${formatList([...this.units])}.`,
        'Give files of one unit.',
      );
  }
}

function lacking({ file }: OpenFile, role: Role): never {
  throw new InputError(
    'data',
    `${file.name} has no ${role}.`,
    `For a table, name its column in observations.data.columns.${role}.`,
  );
}

export async function gatherCells(section: CellsSection, context: RunContext): Promise<Gathered> {
  const gathered = new Gathered(section);
  for await (const open of eachFile({ ...section.data, observedOnly: section.of === 'observation' }, context))
    gathered.add(open);
  requireRoles(gathered.inventory, filterNeeds(section.filter));
  if (section.window !== undefined) requireRoles(gathered.inventory, [['window', 'time']]);
  return gathered;
}
