/** Sorts the rows of each file into cells and times. */
import type { Label, Labels, NumberRole, Role } from '../../../../data/observations/observations';
import { alarm, caution, type Warning } from '../../../../data/warning';
import { InputError } from '../../../../language/input-error';
import { formatCount } from '../../../../numerics/wording';
import { inventoryWarnings, longCycleWarnings, requireRoles } from '../../../../observations/checks';
import { placeRoles } from '../../../../observations/cycles';
import { filterNeeds } from '../../../../observations/filter';
import { emptyInventory, mergeInventory } from '../../../../observations/inventory';
import { mergeMixtures, requireAlike, unitIn, type Mixture } from '../../../../observations/mixture';
import { numbersOf, type Rows } from '../../../../observations/rows';
import { eachFile, startPass, type FileRows } from '../../../../observations/source';
import { CellMoments, type Reports } from '../../../../science/grid/cell-spread';
import { planeTiling, sphereTiling } from '../../../../science/grid/cell-tiling';
import type { RunContext } from '../../../kind';
import { rowContext } from '../../../shared/rows';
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
  private pooled: Warning[] = [];
  private mixture: Mixture = {};
  private readonly levels = new Set<number>();

  constructor(private readonly section: CellsSection) {}

  add(file: FileRows): void {
    mergeInventory(this.inventory, file.inventory, this.section.filter);
    if (file.facts.count === 0) return;
    const { roles } = file.inventory;
    this.geographic ??= placeRoles((role) => roles.includes(role))[0] === 'longitude';
    const places = this.geographic ? (['longitude', 'latitude'] as const) : (['x', 'y'] as const);
    for (const role of [this.section.of, ...places]) if (!roles.includes(role)) lacking(file, role);
    for (const group of file.groups) this.mixture = mergeMixtures(this.mixture, group.mixture);
    this.pooled = requireAlike(this.mixture, this.section.filter);
    for (const group of file.groups) for (const block of group.blocks()) this.addBlock(block, places);
  }

  get unit(): string | undefined {
    return unitIn(this.mixture);
  }

  get warnings(): Warning[] {
    const warnings = [
      ...inventoryWarnings(this.inventory, this.section.filter),
      ...this.pooled,
      ...longCycleWarnings(this.inventory),
    ];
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

  private addBlock(block: Rows, places: readonly NumberRole[]): void {
    const levels = block.numbers('level');
    const [values, x, y] = [this.section.of, ...places].map((role) => numbersOf(block, role));
    const [cycles, stations] = [block.labels('cycle'), block.labels('station')];
    const tiling = (this.geographic ? sphereTiling : planeTiling)(this.section.cellSize);
    for (let row = 0; row < block.count; row++) {
      const cycle = labelAt(cycles, row);
      if (!Number.isFinite(values[row] + x[row] + y[row]) || cycle === undefined) {
        this.incomplete++;
        continue;
      }
      if (levels && this.levels.size < 2 && !Number.isNaN(levels[row])) this.levels.add(levels[row]);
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
  for await (const file of eachFile(startPass(source), rowContext(context))) gathered.add(file);
  requireRoles(gathered.inventory, filterNeeds(section.filter));
  if (section.window !== undefined) requireRoles(gathered.inventory, [['window', 'time']]);
  return gathered;
}
