/** Synthetic departures whose population is known, and how often the intervals of `departures` hold its values. */
import { sumBlock } from '../../src/kinds/departures/compute/group-sums';
import { statisticsOf, type GroupStatistics } from '../../src/kinds/departures/compute/statistics';
import { intervalDoubts } from '../../src/kinds/departures/findings/intervals';
import { createRandom, type Random } from '../../src/numerics/random';
import { addStations, lessStationMeans } from '../../src/observations/means';
import type { Rows } from '../../src/observations/rows';

export interface System {
  stations: number;
  cycles: number;
  /** The correlations from one cycle to the next of observation and background errors. */
  observation?: number;
  background?: number;
  /** Background errors are correlated along a line of stations, over a tenth of its length. */
  spatial?: boolean;
  /** The share of the variance of O−B that is station bias. The two errors share the rest equally. */
  bias?: number;
  removeMean?: 'none' | 'group' | 'station';
  /** Stations have names, or only positions that repeat, or neither. */
  known?: 'name' | 'position' | 'nothing';
}

/** O−A keeps these shares of observation and background error. */
const [KEPT_O, KEPT_B] = [0.45, 0.25];

/** O−B has a variance of 1. Rows are in order of cycle, then of station. */
export function simulate(system: System, random: Random) {
  const { stations, cycles, observation = 0, background = 0, spatial, bias = 0 } = system;
  const near = spatial ? Math.exp(-10 / stations) : 0;
  const sigma = Math.sqrt((1 - bias) / 2);
  const biases = random.normals(stations).map((draw) => Math.sqrt(bias) * draw);
  const [o, b] = [0, 1].map(() => new Float64Array(stations));
  const [omb, oma, time] = [0, 1, 2].map(() => new Float64Array(stations * cycles));
  const codes = new Int32Array(omb.length);
  const next = (last: number, r: number, draw: number) => r * last + Math.sqrt(1 - r * r) * draw;
  for (let t = 0, row = 0; t < cycles; t++)
    for (let s = 0, field = 0; s < stations; s++, row++) {
      field = next(field, s > 0 ? near : 0, random.normal());
      o[s] = next(o[s], t > 0 ? observation : 0, random.normal());
      b[s] = next(b[s], t > 0 ? background : 0, field);
      omb[row] = sigma * o[s] + biases[s] - sigma * b[s];
      oma[row] = KEPT_O * (sigma * o[s] + biases[s]) - KEPT_B * sigma * b[s];
      time[row] = t;
      codes[row] = s;
    }
  return { omb, oma, time, codes };
}

export function populationOf({ bias = 0, removeMean }: System) {
  const b = (1 - bias) / 2;
  const o = b + (removeMean === 'station' ? 0 : bias);
  return {
    varianceO: KEPT_O * o + KEPT_B * b,
    varianceB: (1 - KEPT_O) * o + (1 - KEPT_B) * b,
    varianceA: KEPT_O * (1 - KEPT_O) * o + KEPT_B * (1 - KEPT_B) * b,
  };
}

/** One sample, through the product's own sums and statistics. */
export function statisticsOfSample(system: System, random: Random): GroupStatistics {
  const { known = 'name', removeMean = 'group', stations } = system;
  const { omb, oma, time, codes } = simulate(system, random);
  const first = Math.floor(1e6 * random.uniform());
  const numbers: Record<string, Float64Array | undefined> = { omb, oma, cycleTime: time, cycleNumber: time };
  if (known === 'position') numbers.x = Float64Array.from(codes, (code) => (first + code) / 1e3);
  if (known === 'nothing') numbers.x = omb.map(() => 1e3 * random.uniform());
  const station = { codes, names: Array.from({ length: stations }, (_, s) => `S${first + s}`) };
  let rows: Rows = {
    count: omb.length,
    numbers: (name) => numbers[name],
    labels: (name) => (name === 'station' && known === 'name' ? station : undefined),
  };
  if (removeMean === 'station') {
    const means = new Map<string, never>();
    addStations(means, rows);
    rows = lessStationMeans(means, rows);
  }
  const sums = { ...sumBlock(rows, rows), counts: { used: rows.count } };
  return statisticsOf(...([sums, { removeMean }] as Parameters<typeof statisticsOf>));
}

const average = <T>(items: T[], of: (item: T) => number | boolean) =>
  items.reduce((total, item) => total + Number(of(item)), 0) / items.length;

export function measure(system: System, samples: number, seed = 1) {
  const random = createRandom(seed, JSON.stringify(system));
  const found = Array.from({ length: samples }, () => statisticsOfSample(system, random));
  const truth = populationOf(system);
  const holds = ({ desroziers }: GroupStatistics, name: keyof typeof truth) => {
    const [low, high] = desroziers?.[name].interval ?? [NaN, NaN];
    return low <= truth[name] && truth[name] <= high;
  };
  const errors = found.map(({ desroziers }) => (desroziers?.varianceO.value ?? NaN) - truth.varianceO);
  const widths = found.map(({ desroziers }) => desroziers?.varianceO.interval ?? [NaN, NaN]);
  const names = Object.keys(truth) as (keyof typeof truth)[];
  const doubted = (each: GroupStatistics) => intervalDoubts(each).length > 0;
  return {
    found,
    /** The least of those of the three variances. */
    covered: Math.min(...names.map((name) => average(found, (each) => holds(each, name)))),
    /** Of σ_o², over 3.92 times its rms error. */
    width: average(widths, ([low, high]) => high - low) / (3.92 * Math.sqrt(average(errors, (e) => e * e))),
    /** How often the result says that its intervals may be too narrow, and how often σ_o² is missed without that. */
    doubted: average(found, doubted),
    silent: average(found, (each) => !doubted(each) && !holds(each, 'varianceO')),
    share: average(found, ({ persistence }) => persistence?.bias?.share ?? NaN),
  };
}
