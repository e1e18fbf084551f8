/** From the cells' sums to the values of a case. */
import { InputError } from '../../../../language/input-error';
import { sum } from '../../../../numerics/vectors';
import { formatNumber, formatPercent } from '../../../../numerics/wording';
import {
  FEWEST_CELLS,
  pool,
  spreadLessOffsets,
  spreadOf,
  type Reports,
} from '../../../../science/grid/cell-spread';
import type { CellsSection } from '../../schema/cells';
import type { Cell, Gathered } from './gather';

/** Offsets are removed if this share of the degrees of freedom survives it. */
const REPEATED = 0.25;
/** Stations whose coverage is below this are clustered. */
const CLUSTERED = 0.6;

function countedReports({ reports: { times, stations, values }, samples }: Cell, fewest: number): Reports {
  const counted = (_: number, i: number) => samples[times[i]].count >= fewest;
  return { times: times.filter(counted), stations: stations.filter(counted), values: values.filter(counted) };
}

const rootOf = (variance: number) => Math.sqrt(Math.max(0, variance));

export function estimate(gathered: Gathered, { fewest, cellSize, instrumentError }: CellsSection) {
  if (gathered.cells.size === 0)
    throw new InputError('data', 'No usable observation is left.', 'Check the files, and widen any filter.');
  const cells = [...gathered.cells.values()]
    .map((cell) => ({ cell, samples: cell.samples.filter(({ count }) => count >= fewest) }))
    .filter(({ samples }) => samples.length > 0);
  if (cells.length === 0) {
    const cause = `No cell of ${formatNumber(cellSize)} km holds ${fewest} observations at one time.`;
    throw new InputError('cellSize', cause, 'Take larger cells, or gather nearby times with "window".');
  }
  const spreads = cells.map(({ samples }) => spreadOf(samples));
  const all = pool(spreads);
  const steady = pool(cells.map(({ cell }) => spreadLessOffsets(countedReports(cell, fewest))));
  const offsetsRemoved = steady.freedom >= REPEATED * all.freedom;
  const left = offsetsRemoved ? steady : all;
  const variance = left.variance - instrumentError ** 2;
  const samples = cells.flatMap((cell) => cell.samples);
  const values = {
    subgridRms: rootOf(all.variance),
    subgridInterval: all.interval?.map(rootOf),
    representationVariance: variance,
    representationRms: variance < 0 ? undefined : rootOf(variance),
    representationInterval:
      variance < 0 ? undefined : left.interval?.map((end) => rootOf(end - instrumentError ** 2)),
    stationOffsetRms: offsetsRemoved ? rootOf(all.variance - steady.variance) : undefined,
    // Points strewn evenly over a square have a variance of Δ²/12 along each side.
    coverage: Math.sqrt(sum(samples.map(({ scatter }) => scatter)) / all.freedom / (cellSize ** 2 / 6)),
    count: all.freedom + samples.length,
    cells: cells.length,
    samples: samples.length,
    degreesOfFreedom: left.freedom,
  };
  const places = cells.map(({ cell }, i) => ({
    centre: cell.centre,
    rms: rootOf(spreads[i].squares / spreads[i].freedom),
  }));
  return { values, places };
}

export type Estimate = ReturnType<typeof estimate>;

export function warningsOf({ values }: Estimate): string[] {
  return [
    values.coverage < CLUSTERED &&
      `The observations are clustered: in a cell they lie only ${formatPercent(values.coverage)} as far apart as if spread evenly, so they understate the error.`,
    values.representationVariance < 0 &&
      'The representation variance is negative: the spread is less than the instrument error alone. Check observations.instrumentError.',
    values.cells < FEWEST_CELLS &&
      `Fewer than ${FEWEST_CELLS} cells count, which is too few for an interval.`,
  ].filter((warning) => typeof warning === 'string');
}
