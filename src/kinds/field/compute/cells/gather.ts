/** Sorts the rows of each file into cells and times. */
import type { Label, Labels, NumberRole, Role } from '../../../../data/observations/observations';
import { alarm, caution, type Warning } from '../../../../data/warning';
import { InputError } from '../../../../language/input-error';
import { formatCount, formatList } from '../../../../numerics/wording';
import { placeRoles } from '../../../../observations/cycles';
import { filterNeeds } from '../../../../observations/filter';
import {
  emptyInventory,
  inventoryWarnings,
  mergeInventory,
  requireRoles,
  unitOf,
} from '../../../../observations/inventory';
import { numbersOf, type Rows } from '../../../../observations/rows';
import { eachFile, startPass, type FileRows } from '../../../../observations/source';
import { CellMoments, type Reports } from '../../../../science/grid/cell-spread';
import { planeTiling, sphereTiling } from '../../../../science/grid/cell-tiling';
import type { RunContext } from '../../../kind';
import type { CellsSection } from '../../schema/cells';

export interface Cell {
  centre: [number, number];
  /** These two number the cell's times and stations. */
  times: Map<Label, number>;
  stations: Map<string, number>;
  samples: CellMoments[];
  /** Of named stations only. */
  reports: Reports;
}

function numberIn<Key>(numbers: Map<Key, number>, key: Key): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key) ?? 0;
}

const labelAt = (labels: Labels | undefined, row: number) => labels?.names[labels.codes[row]];

export class Gathered {
  readonly cells = new Map<string, Cell>();
  readonly inventory = emptyInventory();
  geographic?: boolean;
  private incomplete = 0;
  private readonly found = { variable: new Set<string>(), channel: new Set<string>() };
  private readonly units = new Set<string>();
  private readonly levels = new Set<number>();

  constructor(private readonly section: CellsSection) {}

  add(file: FileRows): void {
    mergeInventory(this.inventory, file.inventory, this.section.filter);
    if (file.facts.count === 0) return;
    const { roles } = file.inventory;
    this.geographic ??= placeRoles((role) => roles.includes(role))[0] === 'longitude';
    const places = this.geographic ? (['longitude', 'latitude'] as const) : (['x', 'y'] as const);
    for (const role of [this.section.of, ...places]) if (!roles.includes(role)) lacking(file, role);
    for (const group of file.groups)
      for (const block of group.blocks()) this.addBlock(block, places, file.facts.unit);
    this.refuseMixture();
  }

  get unit(): string | undefined {
    return unitOf(this.inventory);
  }

  get warnings(): Warning[] {
    const warnings = inventoryWarnings(this.inventory, this.section.filter);
    if (this.incomplete > 0)
      warnings.push(
        caution(
          'incomplete-rows',
          `Left out for want of a value, place or time: ${formatCount(this.incomplete, 'row')}.`,
        ),
      );
    if (this.levels.size > 1)
      warnings.push(
        alarm(
          'mixed-levels',
          'The rows lie at several levels, so the spread includes change with height. Choose one in observations.filter.level.',
        ),
      );
    return warnings;
  }

  private addBlock(block: Rows, places: readonly NumberRole[], unit?: string): void {
    const [values, x, y] = [this.section.of, ...places].map((role) => numbersOf(block, role));
    const [cycles, stations] = [block.labels('cycle'), block.labels('station')];
    const tiling = (this.geographic ? sphereTiling : planeTiling)(this.section.cellSize);
    for (let row = 0; row < block.count; row++) {
      const cycle = labelAt(cycles, row);
      if (!Number.isFinite(values[row] + x[row] + y[row]) || cycle === undefined) {
        this.incomplete++;
        continue;
      }
      this.noteQuantity(block, row, unit);
      const cell = this.cellAt(tiling.centre(x[row], y[row]));
      const slot = numberIn(cell.times, cycle);
      (cell.samples[slot] ??= new CellMoments()).add(values[row], tiling.place(x[row], y[row]));
      const station = labelAt(stations, row);
      if (station === undefined) continue;
      cell.reports.times.push(slot);
      cell.reports.stations.push(numberIn(cell.stations, String(station)));
      cell.reports.values.push(values[row]);
    }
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

  private noteQuantity(block: Rows, row: number, unit?: string): void {
    for (const role of ['variable', 'channel'] as const) {
      const label = labelAt(block.labels(role), row);
      if (label !== undefined) this.found[role].add(String(label));
    }
    if (unit) this.units.add(unit);
    const level = block.numbers('level')?.[row] ?? NaN;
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

function lacking(file: FileRows, role: Role): never {
  throw new InputError(
    'data',
    `${file.name} has no ${role}.`,
    `For a table, name its column in observations.data.columns.${role}.`,
  );
}

export async function gatherCells(section: CellsSection, context: RunContext): Promise<Gathered> {
  const gathered = new Gathered(section);
  const { data, filter, window, of } = section;
  const source = { data: { ...data, observedOnly: of === 'observation' }, filter, window };
  for await (const file of eachFile(startPass(source), context)) gathered.add(file);
  requireRoles(gathered.inventory, filterNeeds(section.filter));
  if (section.window !== undefined) requireRoles(gathered.inventory, [['window', 'time']]);
  return gathered;
}
