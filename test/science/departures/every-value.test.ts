import { describe, expect, it } from 'vitest';
import { createRandom } from '../../../src/numerics/random';
import { runTables } from '../../support/departures';
import { stationRows } from '../../support/station-network';
import { expectEveryValue, prefixed } from '../../support/textbook';
import { groupValues, matrixValues, spatialValues } from './dense';

const CHANNELS = [12, 3, 7];
const BOX = { west: 160, east: 200, south: 30, north: 60 };

/** Synthetic profiles with skewed errors, a bias that drifts, and gaps in every optional column. */
function profiles(times) {
  const random = createRandom(5);
  const sometimes = (value, share = 0.9) => (random.uniform() < share ? value : NaN);
  return stationRows({ stations: 40, times, length: 300, ratio: 0.3, box: BOX }).flatMap((place, profile) =>
    CHANNELS.filter(() => random.uniform() < 0.85).map((channel) => {
      const { time, station, latitude, longitude } = place;
      const truth = 250 + channel + random.normal();
      const error = place.observation + 0.25 * random.normal() ** 2 + 0.02 * (time + channel);
      const [observation, background] = [truth + error, truth + place.background];
      const increment = 0.7 * (observation - background) - 0.4 * error + 0.1 * random.normal();
      return {
        ...{ time, station, latitude, longitude, profile, channel, truth, background },
        level: Number(station.slice(1)) % 2 ? 250 : 850,
        observation: sometimes(observation, 0.97),
        analysis: sometimes(background + increment),
        sigmaO: sometimes(0.4 + random.uniform()),
        sigmaB: sometimes(0.3 + 0.4 * random.uniform()),
        qc: random.uniform() < 0.95 ? 0 : 4,
      };
    }),
  );
}

function expectedOf(rows, fields) {
  const accepted = rows.filter(({ qc }) => qc === 0);
  const used = accepted
    .filter(({ observation }) => !Number.isNaN(observation))
    .map((row) => ({ ...row, omb: row.observation - row.background, oma: row.observation - row.analysis }));
  const counts = {
    missing: accepted.length - used.length,
    rejected: rows.length - accepted.length,
    ...{ passive: 0, hugeError: 0, duplicate: 0, sparseStation: 0 },
  };
  return {
    ...prefixed('counts.', counts),
    ...groupValues(used, fields),
    ...spatialValues(used, fields),
    ...matrixValues(used, fields),
  };
}

/** These have no closed form. test/science/spatial and test/science/advice hold them against every pair, and against known truth. */
const ESTIMATED = /^(variogram|(interval\.)?split|trial|advice)\.|^verdict$/;

describe('every value of departures, against its definition', () => {
  it.each([
    ['group', 10, 'soar', 'ridge'],
    ['none', 10, 'gaussian', 'minimum-eigenvalue'],
    ['group', 7, 'exponential', 'minimum-eigenvalue'],
  ])('with removeMean %s, %d cycles, a %s fit and %s', async (removeMean, times, shape, method) => {
    const rows = profiles(times);
    const fields = {
      data: { goodQc: [0] },
      groupBy: [{ role: 'level', width: 500 }],
      removeMean,
      instrumentError: 0.2,
      spatial: { binWidth: 150, maxDistance: 2350, shape },
      matrix: { across: 'channel', recondition: { method, conditionNumber: 3 }, inflation: 1.5 },
    };
    // Two files with different means, so that their sums have to be moved before they merge.
    const files = [rows.filter(({ time }) => time <= 3), rows.filter(({ time }) => time > 3)];
    const { cases } = await runTables(files, fields);
    expect(cases).toHaveLength(2);
    [250, 850].forEach((level, k) => {
      const group = rows.filter((row) => row.level === level);
      const defined = Object.entries(cases[k].values).filter(([name]) => !ESTIMATED.test(name));
      expectEveryValue(Object.fromEntries(defined), {
        ...expectedOf(group, fields),
        'bin.level': [500 * k, 500 * (k + 1)],
      });
    });
  });
});
