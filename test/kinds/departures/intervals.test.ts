import { describe, expect, test } from 'vitest';
import { simulate } from '../../../bench/support/coverage';
import { createRandom } from '../../../src/numerics/random';
import { meanWithInterval, persistenceValues, PRODUCTS } from '../../science/departures/dense-intervals';
import { runTables } from '../../support/departures';
import { average, expectNear, upTo } from '../../support/textbook';

function rowsOf(system, seed = 4) {
  const { omb, oma, time, codes } = simulate(system, createRandom(seed));
  return Array.from(omb, (_, i) => ({ time: time[i], station: `S${codes[i]}`, omb: omb[i], oma: oma[i] }));
}

const without = (rows, key) =>
  rows.map((row) => Object.fromEntries(Object.entries(row).filter(([k]) => k !== key)));
const said = ({ findings }) => findings.map(({ text }) => text).join('\n');
const codesOf = ({ warningDetails }) => warningDetails.map(({ code }) => code);
const figureOf = ({ figures }) => figures.find(({ id }) => id === 'lagged-covariance');
const LASTING = { observation: 0.7, background: 0.7, spatial: true, bias: 0.3 };

test.each(['group', 'station'])(
  'lasting errors with gaps give the dense numbers, less %s means',
  async (removeMean) => {
    const rows = rowsOf({ stations: 12, cycles: 24, ...LASTING }).filter((_, i) => i % 11 !== 3);
    const paired = rows.map((row) => {
      const own = rows.filter(({ station }) => removeMean === 'group' || station === row.station);
      const factor = removeMean === 'group' ? 1 : Math.sqrt(own.length / (own.length - 1));
      const less = (key) => factor * (row[key] - average(own, (each) => each[key]));
      return { ...row, b: less('omb'), a: less('oma') };
    });
    const [{ values }] = (await runTables([rows], { removeMean })).cases;
    expect(values['lagged.correlation']).toBeGreaterThan(0.4);
    for (const [error, factors] of Object.entries(PRODUCTS))
      expectNear(
        values[`interval.variance${error}`],
        meanWithInterval(rows, paired, factors, removeMean).interval,
        1e-4,
      );
    const expected = persistenceValues(rows, values.varOmb, values['desroziers.varianceO']);
    for (const [name, value] of Object.entries(expected)) expectNear(values[name], value, 1e-9, name);
  },
);

describe('a network too large for the sample', () => {
  const rows = rowsOf({ stations: 1100, cycles: 24, observation: 0.6, background: 0.6, bias: 0.3 });
  const byCycle = upTo(24).map((cycle) => rows.filter(({ time }) => time === cycle));
  const pick = ({ cases: [{ values }] }) =>
    Object.entries(values).filter(([name]) => /^(lag|stat|inter)/.test(name));

  test('gives back its covariance in time and its bias, from one file or from a file a cycle', async () => {
    const whole = await runTables([rows]);
    const [{ values }] = whole.cases;
    expect(values['stationBias.stations']).toBe(1024);
    expect(Math.abs(values['stationBias.share'] - 0.3)).toBeLessThan(0.04);
    expectNear(
      values['lagged.ombCovariance'].slice(0, 8),
      upTo(8).map((k) => 0.3 + 0.7 * 0.6 ** (k + 1)),
      0.06,
    );
    expect(said(whole)).toMatch(
      /Station bias is about (2[6-9]|3[0-4])% .* "removeMean": "station" leaves it out/,
    );
    expect(said(whole)).toMatch(/Errors last: .* about 0\.(5[6-9]|6[0-4]?) /);
    expect(said(whole)).toContain('correlation in time and station biases.\n');
    expect(Math.abs(figureOf(whole).rules[0].value - 0.3)).toBeLessThan(0.04);
    const { cases } = await runTables(byCycle.map((cycle) => without(cycle, 'time')));
    for (const [name, value] of pick(whole)) expectNear(cases[0].values[name], value, 1e-9, name);
  });
});

test('many groups share the sample, whether they come in one file or in one each', async () => {
  const large = rowsOf({ stations: 300, cycles: 10, bias: 0.3 }).map((row) => ({ ...row, channel: 0 }));
  const small = upTo(70).map((k) => ({ ...large[0], channel: k + 1 }));
  const [one, two] = [await runTables([[...large, ...small]]), await runTables([large, small])];
  expect(one.cases[0].values['stationBias.stations']).toBe(128);
  for (const [name, value] of Object.entries(one.cases[0].values))
    expectNear(two.cases[0].values[name], value, 1e-9, name);
});

test('lags are in hours where times are dates, and O−B alone has them', async () => {
  const rows = without(rowsOf({ stations: 10, cycles: 8 }), 'oma');
  const dated = rows.map((row) => ({
    ...row,
    time: new Date(Date.UTC(2024, 0, 1, 6 * row.time)).toISOString(),
  }));
  const { x, series } = figureOf(await runTables([dated.reverse()]));
  expect([x.unit, series.length, series[0].x.slice(0, 3)]).toEqual(['h', 1, [0, 6, 12]]);
});

describe('what is said', () => {
  const run = (system, fields) => runTables([rowsOf(system)], fields);

  test('of independent rows is only what the intervals allow for', async () => {
    const result = await run({ stations: 30, cycles: 30 });
    expect(said(result)).not.toMatch(/Station bias|Errors last|too narrow/);
    expect([codesOf(result.cases[0]), figureOf(result).rules]).toEqual([[], []]);
  });

  test('of slow error in a short record is that it may be either, and that the intervals may be too narrow', async () => {
    const result = await run({ stations: 100, cycles: 12, ...LASTING });
    expect(said(result)).toContain('Station bias, or error too slow to tell from it,');
    expect(codesOf(result.cases[0])).toEqual(['short-record']);
  });

  test('of station means is how much of the error they took', async () => {
    const result = await run(
      { stations: 200, cycles: 30, observation: 0.6, background: 0.6 },
      { removeMean: 'station' },
    );
    // The mean correlation of two of 30 cycles is 9.5%.
    expect(JSON.stringify(result.cases[0].warnings)).toMatch(/also took about (8|9|10|11)(\.\d)?% of σ_o²/);
  });

  test('of stations known by position is that names are needed to remove their means', async () => {
    const rows = rowsOf({ stations: 30, cycles: 30, bias: 0.5 });
    const placed = rows.map(({ station, ...row }) => ({
      ...row,
      latitude: Number(station.slice(1)),
      longitude: 5,
    }));
    expect(said(await runTables([placed]))).toContain('with a column that names the stations');
  });

  test.each([
    [
      'unnamed platforms that move',
      30,
      30,
      (row, i) => ({ ...row, station: undefined, x: i, y: 0 }),
      'which station',
    ],
    ['one cycle', 200, 1, (row) => row, 'fewer than 8 blocks'],
    ['three stations', 3, 60, (row) => row, 'fewer than 5 stations'],
  ])('of %s is that the intervals may be too narrow', async (_, stations, cycles, change, cause) => {
    const result = await runTables([rowsOf({ stations, cycles, bias: 0.3 }).map(change)]);
    expect(said(result)).toMatch(new RegExp(`may be too narrow: .*${cause}`));
    expect(result.cases[0].values['stationBias.share']).toBeUndefined();
  });
});

test.each([
  ['in order', (time) => time, false],
  ['in reverse', (time) => 10 - time, false],
  ['shuffled', (time) => (4 * time) % 11, true],
])('files that are cycles, listed %s', async (_, dayOf, doubted) => {
  const rows = rowsOf({ stations: 10, cycles: 11 });
  const odb = ({ time, station, omb, oma }) => ({
    'date@hdr': 20240110 + dayOf(time),
    'time@hdr': 0,
    'statid@hdr': station,
    'varno@body': 2,
    'fg_depar@body': omb,
    'an_depar@body': oma,
  });
  const result = await runTables(upTo(11).map((cycle) => rows.filter(({ time }) => time === cycle).map(odb)));
  expect(result.cases[0].values['interval.blocks']).toBe(11);
  expect(said(result).includes('not listed in order of time')).toBe(doubted);
});

test('named platforms that each report once are not called unnamed', async () => {
  const rows = rowsOf({ stations: 20, cycles: 12 }).map((row, i) => ({ ...row, station: `P${i}` }));
  expect(said(await runTables([rows]))).not.toContain('which station');
});
