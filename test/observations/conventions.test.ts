import { expect, test } from 'vitest';
import { conventionsOf } from '../../src/observations/conventions';
import { pairCycles } from '../../src/observations/cycles';
import { onTables, runTables, unitOfBias, stationRows, tableOf } from '../support/departures';
import { refusalOf, valuesOf } from '../support/run';

const codesOf = ({ warningDetails }) => warningDetails.map(({ code }) => code);
const close = (values) =>
  Object.fromEntries(
    Object.entries(values).map(([name, value]) => [
      name,
      typeof value === 'number' ? expect.closeTo(value, 8) : expect.anything(),
    ]),
  );

/** The same rows, with units in the header and other numbers to match. */
function inUnits(rows, unit, factor, levelUnit = 'hPa', levelFactor = 1) {
  return rows.map(({ omb, oma, sigmaO, sigmaB, level, ...rest }) => ({
    ...rest,
    [`omb (${unit})`]: factor * omb,
    [`oma (${unit})`]: oma && factor * oma,
    [`sigmaO (${unit})`]: factor * sigmaO,
    [`sigmaB (${unit})`]: factor * sigmaB,
    [`level (${levelUnit})`]: levelFactor * level,
  }));
}

test.each(['group', 'station'])(
  "a later file's units become the first's, with %s means",
  async (removeMean) => {
    const rows = stationRows();
    const [early, late] = [rows.slice(0, 100), rows.slice(100)];
    const fields = { removeMean, groupBy: [], filter: { level: { max: 350 } }, spatial: {} };
    const whole = await valuesOf(...onTables([inUnits(rows, 'hPa', 1)], fields));
    const result = await runTables([inUnits(early, 'hPa', 1), inUnits(late, 'Pa', 100, 'Pa', 100)], fields);
    const { cases } = result;
    const exact = Object.entries(whole).filter(([name]) => !name.startsWith('hollingsworth'));
    expect(cases[0].values).toMatchObject(close(Object.fromEntries(exact)));
    expect(unitOfBias(result)).toBe('hPa');
    expect(cases[0].warnings.join()).toMatch(
      /The values are in Pa, and were converted to hPa.*\(In 1\.csv\.\) The levels are in Pa.*\(In 1\.csv\.\)/,
    );
  },
);

test('values take the offset of a temperature, and departures do not', async () => {
  const tables = ['obs (K),omb (K)\n290,1\n', 'obs (°C),omb (°C)\n20,3\n-5,100\n'];
  const values = await valuesOf(...onTables(tables, { filter: { observation: { min: 280 } } }));
  expect([values.count, values.meanOmb]).toEqual([2, 2]);
});

test('two spellings of one unit need no warning, and a file without a unit gets one', async () => {
  const codes = async (unit) => codesOf((await runTables(['omb (m/s)\n1\n', `omb${unit}\n2\n`])).cases[0]);
  expect(await codes(' (m s-1)')).toEqual(['no-analysis', 'few-rows']);
  expect(await codes('')).toEqual(['unstated-unit', 'no-analysis', 'few-rows']);
});

test('units that cannot be converted are refused, unless their variables stay apart', async () => {
  const refusal = await refusalOf(...onTables(['omb (ppb)\n1\n', 'omb (ug/m3)\n2\n']));
  expect(refusal).toMatchObject({
    path: 'data.files',
    cause: expect.stringContaining('units ppb and ug/m3'),
  });
  const tables = ['variable,omb (K)\nt,1\nt,2\n', 'variable,omb (m/s)\nu,2\n'];
  const [{ columns, rows }] = (await runTables(tables)).tables;
  const unit = columns.findIndex(({ label }) => label === 'Unit');
  expect(rows.map((row) => row[unit])).toEqual(['K', 'm s⁻¹']);
  expect((await runTables(tables, { groupBy: [] })).cases[0].warnings.join()).toMatch(
    /pool several variables.* the variables t and u, in the units K and m s⁻¹/,
  );
});

test('pressures and heights are not one kind of level', async () => {
  const tables = ['level (hPa),omb\n500,1\n', 'level (m),omb\n500,2\n'];
  expect((await refusalOf(...onTables(tables, { groupBy: ['level'] }))).cause).toMatch(
    /1\.csv: Its levels are in m/,
  );
  expect(codesOf((await runTables(tables)).cases[0])).toContain('mixed-level-units');
});

test('nor are they where only their names tell', async () => {
  const on = (name) => onTables(['pressure,omb\n500,1\n', `${name},omb\n500,2\n`], { groupBy: ['level'] });
  expect((await refusalOf(...on('height'))).cause).toMatch(
    /1\.csv: Its levels are heights, .* are pressures/,
  );
  expect((await valuesOf(...on('level'))).count).toBe(2);
});

test('a place is one station, however its longitude is written', async () => {
  const rows = stationRows().map(({ time, latitude, longitude, omb }) => ({
    time,
    latitude,
    longitude: Number((longitude - 2.71).toFixed(2)),
    omb,
  }));
  const mixed = rows.map((row, i) =>
    i < 120 && row.longitude < 0 ? { ...row, longitude: (row.longitude + 360).toFixed(2) } : row,
  );
  const fields = { kind: 'cross-validation', correlation: { length: 100 }, ratio: 1 };
  const values = await valuesOf(...onTables([tableOf(mixed)], fields));
  expect(values.stations).toBe(12);
  expect(values).toEqual(await valuesOf(...onTables([rows], fields)));
});

test('bins of longitude run from −180, unless their edges pass 180', async () => {
  const labels = async (bins) =>
    (
      await runTables(['lon,omb\n350,1\n-10,1\n10,1\n'], { groupBy: [{ role: 'longitude', ...bins }] })
    ).cases.map(({ at, values }) => `${at.longitude}: ${values.count}`);
  expect(await labels({ width: 90 })).toEqual(['-90 to 0: 2', '0 to 90: 1']);
  expect(await labels({ edges: [0, 180, 360] })).toEqual(['0 to 180: 1', '180 to 360: 2']);
});

test.each([
  [
    'ranks of two windows',
    [
      [0, 5.9],
      [0.2, 6],
      [6, 12],
      [1, 2],
      [6.5, 11],
    ],
    [0, 0, 2, 0, 2],
  ],
  [
    'windows that overlap by half',
    [
      [0, 12],
      [6, 18],
      [12, 24],
    ],
    [0, 1, 2],
  ],
  [
    'instants',
    [
      [3, 3],
      [3, 3],
      [9, 9],
      [0, 6],
    ],
    [0, 0, 2, 0],
  ],
  ['files without times', [undefined, undefined], [0, 1]],
])('periods make cycles: %s', (_, periods, firsts) => {
  const { cycleOf } = conventionsOf(periods.map((period) => ({ units: new Map(), cycle: { period } })));
  expect([...cycleOf.values()].map(({ first }) => first)).toEqual(firsts);
});

test('a stated analysis time outranks the period', () => {
  const cycles = [
    { time: 0, period: [-3, -2] },
    { time: 1, period: [-3, 3] },
    { time: 0, period: [2, 3] },
  ];
  const { cycleOf } = conventionsOf(cycles.map((cycle) => ({ units: new Map(), cycle })));
  expect([...cycleOf.values()].map(({ first }) => first)).toEqual([0, 1, 0]);
});

test('cycles of two systems are paired by time, stated or not', () => {
  const at = (time, period) => ({ time, stated: true, period });
  const over = (...period) => ({ stated: false, period });
  const stations = [at(0, [-3, 3]), at(6, [3, 9]), at(12, [9, 15]), over(15, 21)];
  const second = [at(12), at(1), over(5, 7), over(1, 2), at(18), over(30, 31), { stated: false }];
  expect(pairCycles(second, stations)).toEqual([2, -1, 1, 0, 3, -1, -1]);
});

test('a row without a time does not narrow an interval', async () => {
  // Each day has its own variance, so the rows are far from independent.
  const rows = stationRows().map(({ time, omb }, i) => {
    const scaled = omb * (1 + (Math.floor(i / 12) % 4));
    return { time, omb: scaled, oma: scaled / 2 };
  });
  const width = ({ values }) => values['interval.varianceO'][1] - values['interval.varianceO'][0];
  const [whole] = (await runTables([rows])).cases;
  const [gap] = (await runTables([rows.with(5, { ...rows[5], time: undefined })])).cases;
  expect(gap.values['interval.blocks']).toBe(20);
  expect(width(gap) / width(whole)).toBeCloseTo(1, 1);
  expect([codesOf(whole), codesOf(gap)]).toEqual([[], ['rows-without-time']]);
});
