import { parse } from 'jsonc-parser';
import { describe, expect, test } from 'vitest';
import { draftExperiments } from '../../src/assist/draft';
import { departureTable } from '../support/departure-table';
import { gridFile } from '../support/grid-files';
import { gsiConventional } from '../support/gsi-file';
import { run } from '../support/run';
import { scratchFolder } from '../support/scratch';

/** A table of so many rows, each given by its index. */
function table(count, row) {
  const rows = Array.from({ length: count }, (_, i) => ({ ...row(i) }));
  return [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => `${cells.join(',')}\n`).join('');
}

const ask = (files, request = {}) =>
  draftExperiments({ folder: scratchFolder(files), files: Object.keys(files), ...request });

async function drafted(files, { kind = 'departures', variant = undefined, ...request } = {}) {
  const folder = scratchFolder(files);
  const reply = await draftExperiments({ folder, files: Object.keys(files), kind, ...request });
  expect(reply).toMatchObject({ ok: true });
  const { text } = reply.drafts.find((each) => each.variant === variant);
  const { cases } = await run(text, { folder });
  return { text, written: parse(text), cases };
}

/** Its root mean square is `size`. */
const swing = (i, size = 1) => (i % 2 ? size : -size);
const wobble = (i) => Math.round(1000 * Math.sin(i * i)) / 1000;

const station = (i, stations) => ({
  station: `S${i % stations}`,
  time: Math.floor(i / stations),
  x: 37 * (i % stations),
  y: (61 * (i % stations) ** 2) % 500,
});

describe('columns', () => {
  test('only guesses are written, each with its reason', async () => {
    const { text, written } = await drafted({ 'a.csv': departureTable() });
    expect(written.data.columns).toEqual({ observation: 'sst_obs', background: 'sst_model' });
    expect(text.match(/\/\/ A guess\. \S/g)).toHaveLength(2);
    const known = await drafted({ 'a.csv': table(4, (i) => ({ lat: i, lon: i, fg_depar: i })) });
    expect(known.written.data).toEqual({ files: ['a.csv'] });
  });

  const nameless = { 'a.csv': table(6, (i) => ({ name: 'abc'[i % 3], p1: 10 + swing(i, 2), p2: 10 })) };

  test('where none can be told, there is a question and no draft', async () => {
    const { ok, question } = await ask(nameless);
    expect(ok).toBe(false);
    expect(question.columns.map(({ name, values, numeric }) => [name, values[0], numeric])).toEqual([
      ['name', 'a', false],
      ['p1', '8', true],
      ['p2', '10', true],
    ]);
  });

  test('the answer is written as given, and a wrong one is refused by name', async () => {
    const { text, cases } = await drafted(nameless, { columns: { observation: 'p1', background: 'p2' } });
    expect(cases[0].values.rmsOmb).toBeCloseTo(2, 12);
    expect(text).not.toContain('guess');
    const wrong = await ask(nameless, { columns: { omb: 'p3' } });
    expect(wrong.message).toContain('no column "p3"');
    expect(wrong.question).toBeUndefined();
  });
});

describe('groups', () => {
  const sounder = {
    'a.csv': table(60, (i) => ({
      profile: Math.floor(i / 3),
      channel: 1 + (i % 3),
      omb: swing(Math.floor(i / 3), 1 + (i % 3)),
      oma: wobble(i),
    })),
  };

  test('a sounder is grouped by channel, and its matrix is a second draft and a hint', async () => {
    const { text, cases } = await drafted(sounder);
    expect(cases.map(({ at, values }) => [at.channel, values.rmsOmb])).toEqual([1, 2, 3].map((n) => [n, n]));
    expect(text).toMatch(/\/\/.*"matrix"/);
    const matrix = await drafted(sounder, { variant: 'matrix' });
    expect(matrix.cases[0].values['matrix.reconditioned']).toHaveLength(3);
  });

  test('many types stay apart, also where a spatial section is proposed', async () => {
    const { written, cases } = await drafted({
      'a.csv': table(1400, (i) => ({ ...station(i, 140), type: `t${i % 7}`, omb: wobble(i) })),
    });
    expect(written.spatial).toBeDefined();
    expect(cases).toHaveLength(7);
  });

  test('a role that only a later file has is kept apart too', async () => {
    const { cases } = await drafted({
      'a.csv': table(4, (i) => ({ variable: 't', omb: i })),
      'b.csv': table(4, (i) => ({ variable: 'tb', channel: i % 2, omb: i })),
    });
    expect(cases).toHaveLength(3);
  });

  test('a few levels are a group each', async () => {
    const { cases } = await drafted({
      'a.csv': table(30, (i) => ({ pressure: [850, 500, 200][i % 3], omb: wobble(i) })),
    });
    expect(cases.map(({ at }) => at.level)).toEqual([200, 500, 850]);
  });

  test.each([
    ['pressure (hPa)', (i) => 250 + i, [200, 300, 400, 500]],
    ['pressure (Pa)', (i) => 25_000 + 100 * i, [20_000, 30_000, 40_000, 50_000]],
    ['height (km)', (i) => 3 + i / 50, [2, 4, 6, 8]],
    ['depth (m)', (i) => 30 + i, [25, 50, 100, 200, 300]],
  ])('many levels of %s are binned', async (name, level, edges) => {
    const files = { 'a.csv': table(200, (i) => ({ [name]: level(i), omb: wobble(i) })) };
    const { written, cases } = await drafted(files, { columns: { level: name } });
    expect(written.groupBy).toEqual([{ role: 'level', edges }]);
    expect(cases).toHaveLength(edges.length - 1);
  });

  test("stations' own heights are no profile", async () => {
    const files = {
      'a.csv': table(300, (i) => ({ ...station(i, 50), level: 40 * (i % 50), omb: wobble(i) })),
    };
    expect((await drafted(files)).cases).toHaveLength(1);
  });
});

describe('stations', () => {
  // Each station's bias is ±3, which makes 9 of the variance.
  const biased = (more?) => ({
    'a.csv': table(1200, (i) => ({ ...station(i, 20), omb: swing(i, 3) + wobble(i), ...more?.(i) })),
  });

  test('their means stay in, and the other way is offered', async () => {
    const { text, written, cases } = await drafted(biased());
    expect(written.removeMean).toBeUndefined();
    expect(cases[0].values.varOmb).toBeGreaterThan(9);
    expect(text).toMatch(/\/\/.*"removeMean": "station"/);
    const { drafts } = await ask(biased(), { kind: 'cross-validation' });
    expect(drafts[0].text).toMatch(/"removeMean": "group", \/\/ "station"/);
  });

  test('cross-validation takes the commonest variable and level', async () => {
    const files = biased((i) => ({ variable: i < 400 ? 'u' : 't', level: i < 1000 ? 850 : 500 }));
    const { drafts } = await ask(files, { kind: 'cross-validation' });
    expect(parse(drafts[0].text).filter).toEqual({ variable: 't', level: { min: 850, max: 850 } });
  });
});

describe('adjustments', () => {
  const directions = (variable) => table(4, (i) => ({ variable: variable(i), obs: 359, background: 1 }));

  test('wind direction alone is wrapped; among other variables that is only offered', async () => {
    const alone = await drafted({ 'a.csv': directions(() => 'wind_direction') });
    expect(alone.cases[0].values.meanOmb).toBe(-2);
    const mixed = await drafted({ 'a.csv': directions((i) => (i % 2 ? 'wind_direction' : 'height')) });
    expect(mixed.written.data.period).toBeUndefined();
    expect(mixed.text).toContain('"period": 360');
  });

  test('relative departures are only offered', async () => {
    const { text, written } = await drafted({ 'a.csv': directions(() => 'bendingAngle') });
    expect(written.data.relativeTo).toBeUndefined();
    expect(text).toContain('"relativeTo": "observation"');
  });

  test('passive rows are included only if no file has others', async () => {
    const odb = (status) =>
      `varno@body\tdatum_status@body\tfg_depar@body\n${[1, 2, 3].map((omb) => `2\t${status}\t${omb}\n`).join('')}`;
    expect((await drafted({ 'a.txt': odb(2) })).cases[0].values.count).toBe(3);
    expect((await drafted({ 'a.txt': odb(2), 'b.txt': odb(1) })).written.data.include).toBeUndefined();
  });
});

test.each(['run[1].csv', 'a{b,c}.csv', '[x]/$HOME (1)!.csv'])('the name %s works', async (name) => {
  expect((await drafted({ [name]: departureTable(0.5) })).cases[0].values.meanOmb).toBe(0.5);
});

test.each(['diag_conv_t_anl.nc4', 'diag_*_anl.nc4'])(
  "for GSI's %s, the file of O−B is named",
  async (pattern) => {
    const rows = [0, 1, 2].map((i) => ({
      station: `S${i}`,
      variable: 't',
      type: 120,
      latitude: i,
      longitude: i,
      hectopascals: 500,
      hours: 0,
      assimilated: true,
      sigmaO: 1,
      observation: 280,
      background: 278,
      analysis: 279,
    }));
    const files = {
      'diag_conv_t_anl.nc4': await gsiConventional(rows, 'anl'),
      'diag_conv_t_ges.nc4': await gsiConventional(rows, 'ges'),
    };
    const { written, cases } = await drafted(files, { files: [pattern] });
    expect(written.data.files).toEqual(['diag_conv_t_ges.nc4']);
    expect(cases[0].values).toMatchObject({ meanOmb: 2, meanOma: 1 });
  },
);

test('a grid of one row is drafted as a field', async () => {
  const { written } = await drafted({ 'a.nc': gridFile({ time: 2, y: 1, x: 24 }) }, { kind: 'field' });
  expect(written.coarsen.factor).toBe(4);
});

describe('refusals', () => {
  test.each([
    ['a.db', 'SQLite format 3\0', /SQLite/],
    ['a.grib', 'GRIB\0\0\0\x02', /GRIB file/],
    ['a.csv', 'omb\n1\n"2\n', /^a\.csv:3:/],
    ['a.csv', '', /empty/],
  ])("pass on the reader's reason for %s", async (name, content, reason) => {
    expect(await ask({ [name]: content })).toEqual({ ok: false, message: expect.stringMatching(reason) });
  });

  test('give the reason of the kind that was asked for', async () => {
    const files = { 'a.csv': departureTable() };
    expect((await ask(files, { kind: 'cross-validation' })).message).toContain('no station, time or place');
    expect((await ask(files, { kind: 'tuning' })).message).toContain('Use departures.');
    const grid = { 'a.nc': gridFile({ time: 2, y: 12, x: 12 }) };
    expect((await ask(grid, { kind: 'tuning' })).message).toContain('Use field.');
  });
});

test('the heights of a few stations are no levels either', async () => {
  const text = table(60, (i) => ({ ...station(i, 10), height: 100 + 37 * (i % 10), omb: wobble(i) }));
  expect((await drafted({ 'a.csv': text })).cases).toHaveLength(1);
});

test('lead times are kept apart', async () => {
  const text = table(8, (i) => ({ lead_time: i < 4 ? 6 : 48, omb: swing(i, i < 4 ? 1 : 3) }));
  const { cases } = await drafted({ 'a.csv': text });
  expect(cases.map(({ values }) => values.rmsOmb)).toEqual([1, 3]);
});

test("ODB's wind direction is wrapped", async () => {
  const { cases } = await drafted({ 'a.csv': table(4, () => ({ varno: 111, fg_depar: 358 })) });
  expect(cases[0].values.rmsOmb).toBe(2);
});

test('a mesh is refused as one, with no question about columns', async () => {
  const reply = await ask({ 'a.nc': gridFile({ time: 3, nCells: 4 }) });
  expect(reply).toEqual({ ok: false, message: expect.stringContaining('unstructured mesh') });
});

test("a sounder is not grouped by the ground's height", async () => {
  const rows = table(120, (i) => ({ channel: 1 + (i % 3), height: 100 * (i % 8), omb: wobble(i) }));
  const { written, cases } = await drafted({ 'a.csv': rows });
  expect(written.groupBy).toEqual(['channel']);
  expect(cases.map(({ values }) => values.count)).toEqual([40, 40, 40]);
});
