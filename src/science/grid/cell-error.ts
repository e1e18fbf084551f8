/** Representation error from the spread of dense observations inside model cells. */
import { sum } from '../../numerics/vectors';
import { representationPart } from '../representation';
import { pool, spreadLessOffsets, spreadOf, type CellMoments, type Reports } from './cell-spread';

/** Offsets are removed if this share of the degrees of freedom survives it. */
const REPEATED = 0.25;

export interface ObservedCell {
  /** One for each of its times. */
  samples: CellMoments[];
  /** Of named stations only. */
  reports: Reports;
}

/** The cell without the times at which it holds fewer than so many observations. */
export function withFewest({ samples, reports }: ObservedCell, fewest: number): ObservedCell {
  const { times, stations, values } = reports;
  const places = new Map<number, number>();
  samples.forEach(({ count }, time) => {
    if (count >= fewest) places.set(time, places.size);
  });
  const counted = (_: number, i: number) => places.has(times[i]);
  return {
    samples: samples.filter((_, time) => places.has(time)),
    reports: {
      times: times.flatMap((time) => places.get(time) ?? []),
      stations: stations.filter(counted),
      values: values.filter(counted),
    },
  };
}

const rootOf = (variance: number) => Math.sqrt(Math.max(0, variance));

/** Every cell must have a time with at least two observations. `cellSize` is in km. */
export function cellError(cells: ObservedCell[], cellSize: number, instrumentSigma: number) {
  const spreads = cells.map(({ samples }) => spreadOf(samples));
  const all = pool(spreads);
  const steady = pool(cells.map(({ reports }) => spreadLessOffsets(reports)));
  const offsetsRemoved = steady.freedom >= REPEATED * all.freedom;
  const left = offsetsRemoved ? steady : all;
  const { value, interval } = representationPart(
    { value: left.variance, interval: left.interval },
    instrumentSigma,
  );
  const samples = cells.flatMap((cell) => cell.samples);
  return {
    subgridRms: rootOf(all.variance),
    subgridInterval: all.interval?.map(rootOf),
    representationVariance: value,
    representationRms: value < 0 ? undefined : rootOf(value),
    representationInterval: value < 0 ? undefined : interval?.map(rootOf),
    stationOffsetRms: offsetsRemoved ? rootOf(all.variance - steady.variance) : undefined,
    // Points strewn evenly over a square have a variance of Δ²/12 along each side.
    coverage: Math.sqrt(sum(samples.map(({ scatter }) => scatter)) / all.freedom / (cellSize ** 2 / 6)),
    count: all.freedom + samples.length,
    samples: samples.length,
    degreesOfFreedom: left.freedom,
    /** For each cell, pooled over its times. */
    rmsOfCells: spreads.map(({ squares, freedom }) => rootOf(squares / freedom)),
  };
}
