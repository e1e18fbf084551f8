import { createRandom } from '../../src/numerics/random';
import { run } from './run';
import { scratchFolder } from './scratch';

export const tableOf = (rows, keys = Object.keys(rows[0])) =>
  `${[keys, ...rows.map((row) => keys.map((key) => row[key] ?? 'NA'))].join('\n')}\n`;

/** Twelve stations of two types over twenty days, with a bias at each station and some O−A missing. */
export function stationRows() {
  const random = createRandom(11);
  return Array.from({ length: 240 }, (_, i) => {
    const k = i % 12;
    const omb = k / 4 + random.normal();
    return {
      time: `2024-01-${10 + Math.floor(i / 12)}`,
      station: `S${k}`,
      type: k % 2 ? 'ship' : 'land',
      latitude: 40 + k / 2,
      longitude: (k * 7) % 5,
      level: 100 * (i % 5),
      omb,
      oma: i % 7 === 0 ? undefined : 0.6 * omb + 0.2 * random.normal(),
      sigmaO: 0.8,
      sigmaB: 0.6,
    };
  });
}

/** An experiment on tables, each given as rows or as text, and the request that finds them. */
export function onTables(tables, fields = {}) {
  const files = tables.map((table, i) => [`${i}.csv`, typeof table === 'string' ? table : tableOf(table)]);
  const experiment = { kind: 'departures', ...fields, data: { files: ['*.csv'], ...fields.data } };
  return [experiment, { folder: scratchFolder(Object.fromEntries(files)) }];
}

export function runTables(tables, fields, request) {
  const [experiment, where] = onTables(tables, fields);
  return run(experiment, { ...where, ...request });
}

export const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const unitOfBias = ({ tables }) => tables[0].columns.find(({ label }) => label === 'Bias').unit;
