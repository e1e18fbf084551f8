import { expect, test } from 'vitest';
import { exportFile } from '../../../src/engine/run';
import { average, onTables, runTables, stationRows, tableOf } from '../../support/departures';
import { refusalOf } from '../../support/run';

const rows = stationRows();
const pooled = async (tables, fields) => (await runTables(tables, { groupBy: [], ...fields })).cases[0];
/** To seven digits, so that the order of summation does not show. */
const rounded = (value) =>
  JSON.parse(
    JSON.stringify(value, (_, each) => (typeof each === 'number' ? Number(each.toPrecision(7)) : each)),
  );

test.each(['none', 'group', 'station'])('removeMean %s follows the definitions', async (removeMean) => {
  const sparse = rows.slice(0, 9).map((row) => ({ ...row, station: 'rare', omb: 9 }));
  const kept = removeMean === 'station' ? rows : [...rows, ...sparse];
  const paired = kept.filter(({ oma }) => oma !== undefined);
  const less = (key) =>
    paired.map((row) => {
      const peers = paired.filter(({ station }) => removeMean === 'group' || station === row.station);
      const scale = removeMean === 'station' ? Math.sqrt(peers.length / (peers.length - 1)) : 1;
      return scale * (row[key] - (removeMean === 'none' ? 0 : average(peers.map((peer) => peer[key]))));
    });
  const [b, a] = [less('omb'), less('oma')];
  const { values } = await pooled([[...rows, ...sparse]], { removeMean, instrumentError: 0.5 });
  const varianceO = average(b.map((_, i) => a[i] * b[i]));
  const expected = {
    count: kept.length,
    pairedCount: paired.length,
    meanOmb: average(kept.map(({ omb }) => omb)),
    rmsOma: Math.sqrt(average(paired.map(({ oma }) => oma ** 2))),
    'desroziers.varianceO': varianceO,
    'desroziers.varianceB': average(b.map((_, i) => (b[i] - a[i]) * b[i])),
    'desroziers.varianceA': average(b.map((_, i) => (b[i] - a[i]) * a[i])),
    'representation.variance': varianceO - 0.25,
    'counts.sparseStation': removeMean === 'station' ? 9 : 0,
    factor: Math.sqrt(varianceO) / 0.8,
    consistencyRatio: values.varOmb / (0.8 ** 2 + 0.6 ** 2),
    jo: paired.reduce((sum, { oma }) => sum + (oma / 0.8) ** 2 / 2, 0),
  };
  for (const [name, value] of Object.entries(expected)) expect(values[name], name).toBeCloseTo(value, 10);
});

test.each(['group', 'station'])(
  'two halves pool to the whole, figures too, by %s means',
  async (removeMean) => {
    const fields = { removeMean, spatial: { binWidth: 100, maxDistance: 600, shape: 'soar' } };
    const whole = await runTables([rows], fields);
    // The cut falls inside a cycle.
    const halves = await runTables([rows.slice(0, 101), rows.slice(101)], fields);
    expect(rounded(halves.cases)).toEqual(rounded(whole.cases));
    const drawn = ({ figures }) =>
      figures.filter(({ id }) => ['histogram', 'profile', 'time-series', 'map'].includes(id));
    expect(drawn(whole)).toHaveLength(4);
    expect(rounded(drawn(halves))).toEqual(rounded(drawn(whole)));
  },
);

test('a profile may span files, and files may number their profiles afresh', async () => {
  const sounder = rows.map(({ omb }, i) => ({ profile: Math.floor(i / 3), channel: i % 3, omb }));
  const matrixOf = async (...tables) => rounded((await pooled(tables, { matrix: {} })).values['matrix.omb']);
  const whole = await matrixOf(sounder);
  expect(await matrixOf(sounder.slice(0, 100), sounder.slice(100))).toEqual(whole);
  const afresh = sounder.slice(120).map((row) => ({ ...row, profile: row.profile - 40 }));
  expect(await matrixOf(sounder.slice(0, 120), afresh)).toEqual(whole);
});

test('an empty cycle among good ones changes no number, and is named', async () => {
  const { values, warnings } = await pooled([
    rows.slice(0, 120),
    tableOf([], Object.keys(rows[0])),
    rows.slice(120),
  ]);
  expect(rounded(values)).toEqual(rounded((await pooled([rows])).values));
  expect(warnings).toEqual([expect.stringContaining('1.csv'), ...(await pooled([rows])).warnings]);
});

test('duplicates are counted and kept, or dropped on request', async () => {
  const repeated = [[...rows, ...rows.slice(0, 5)], rows.slice(0, 60)];
  const kept = await pooled(repeated);
  expect(kept.values).toMatchObject({ count: 305, 'counts.duplicate': 5 });
  expect(kept.warnings.join()).toMatch(/5 duplicate rows.*About 20% of the rows repeat/);
  const dropped = await pooled(repeated, { duplicates: 'drop' });
  expect(rounded(dropped.values)).toEqual(
    rounded({ ...(await pooled([rows])).values, 'counts.duplicate': 65 }),
  );
  expect(dropped.warnings).toEqual((await pooled([rows])).warnings);
});

test('equal values without a place are not duplicates', async () => {
  expect((await pooled(['omb,oma\n1,0.5\n1,0.5\n2,1\n'])).values['counts.duplicate']).toBe(0);
});

test('a dead channel is a case with its counts, and no statistics', async () => {
  const { cases } = await runTables(['channel,omb\n1,1\n2,NA\n1,2\n2,NA\n']);
  expect(cases[1]).toMatchObject({ at: { channel: 2 }, values: { count: 0, 'counts.missing': 2 } });
  expect(cases[1].values).not.toHaveProperty('rmsOmb');
  expect(cases[1].warnings.join()).toContain('No row is used');
});

test('without O−A it gives what O−B allows, and says what is missing', async () => {
  const { values, warnings } = await pooled(['omb,sigmaO,sigmaB\n2,1,1\n-2,1,1\n']);
  expect(values).toMatchObject({ varOmb: 4, consistencyRatio: 2, 'residual.varianceO': 3, pairedCount: 0 });
  expect(warnings).toEqual([
    expect.stringContaining('No used row has O−A'),
    expect.stringContaining('too few'),
  ]);
});

test('a negative variance is reported as it is, with a warning', async () => {
  const { values, warnings } = await pooled(['omb,oma\n1,-1\n-1,1\n']);
  expect(values['desroziers.varianceO']).toBe(-1);
  expect(warnings.join()).toContain('σ_o² is negative');
});

test.each([
  [
    { role: 'level', width: 250 },
    { '0 to 250': 144, '250 to 500': 96 },
  ],
  [
    { role: 'level', edges: [100, 200, 300] },
    { 'below 100': 48, '100 to 200': 48, '200 to 300': 96, 'above 300': 48 },
  ],
  [
    { role: 'latitude', width: 3 },
    { '39 to 42': 80, '42 to 45': 120, '45 to 48': 40 },
  ],
  [{ role: 'time', calendar: 'month' }, { '2024-01': 240 }],
  // 1 January 1970 was a Thursday, as was 4 January 2024.
  [
    { role: 'time', width: '7*24' },
    { '2024-01-04T00:00Z': 12, '2024-01-11T00:00Z': 84, '2024-01-18T00:00Z': 84, '2024-01-25T00:00Z': 60 },
  ],
])('groups by %j', async (bins, counts) => {
  const { cases } = await runTables([rows], { groupBy: [bins] });
  expect(cases.map(({ at, values }) => [at[bins.role], values.count])).toEqual(Object.entries(counts));
});

test('the chosen group is drawn, and by default the largest, even if a file did not foresee it', async () => {
  const many = Array.from({ length: 405 }, (_, i) => ({ channel: Math.floor(i / 10), omb: i }));
  const tables = [many, [1, 2, 3, 4, 5, 6, 7].map((omb) => ({ channel: 40, omb }))];
  for (const [select, channel, count] of [
    [undefined, 40, 12],
    [{ channel: 35 }, 35, 10],
  ]) {
    const { cases, selected, figures } = await runTables(tables, {}, { select });
    expect(cases[selected].at).toEqual({ channel });
    const { counts } = figures.find(({ id }) => id === 'histogram').series[0];
    expect(average(counts) * counts.length).toBeCloseTo(count);
  }
});

test('too many groups are refused', async () => {
  const many = Array.from({ length: 100_001 }, (_, channel) => ({ channel, omb: 1 }));
  expect((await refusalOf(...onTables([many]))).cause).toContain('limit of 100,000');
});

test('the error table is exported with every digit', async () => {
  const [experiment, where] = onTables([rows]);
  const { content } = await exportFile(
    { text: JSON.stringify(experiment), name: 'test', ...where },
    'errors',
  );
  const [header, land] = content.split('\n').map((line) => line.split(','));
  const { values } = (await runTables([rows])).cases[0];
  expect(land[header.indexOf('type')]).toBe('land');
  expect(Number(land[header.indexOf('sigmaO')])).toBe(values['desroziers.sigmaO']);
});
