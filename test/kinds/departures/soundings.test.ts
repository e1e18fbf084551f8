import { expect, test } from 'vitest';
import { gsiConventional } from '../../support/gsi-file';
import { iodaFile } from '../../support/ioda-file';
import { run, valuesOf } from '../../support/run';
import { scratchFolder } from '../../support/scratch';
import { odbText } from '../../support/tables';

const on = (files, fields, data) => [
  { kind: 'departures', data: { files: Object.keys(files), ...data }, ...fields },
  { folder: scratchFolder(files) },
];

/** Two soundings of two levels. */
const WINDS = [
  { station: 'A', level: 850, u: 1, v: 2 },
  { station: 'A', level: 500, u: 3, v: -1 },
  { station: 'B', level: 850, u: -1, v: 0 },
  { station: 'B', level: 500, u: -3, v: -1 },
].map((row) => ({ ...row, latitude: row.station === 'A' ? 10 : 50 }));

const column = (key) => WINDS.map((row) => row[key]);
const departure = (omb) => ({ observation: omb, background: 0, analysis: 0 });
const report = ({ station, level, latitude }) => ({
  station,
  latitude,
  longitude: 0,
  hectopascals: level,
  hours: 0,
  sigmaO: 1,
  assimilated: true,
});

const WRITERS = {
  GSI: () =>
    gsiConventional(
      WINDS.map((row) => ({
        ...report(row),
        variable: 'uv',
        type: 220,
        u: departure(row.u),
        v: departure(row.v),
      })),
      'ges',
    ),
  IODA: () =>
    iodaFile({
      metaData: {
        sequenceNumber: [1, 1, 2, 2],
        pressure: { values: column('level'), units: 'hPa' },
        latitude: column('latitude'),
        longitude: [0, 0, 0, 0],
      },
      variables: { u: { ombg: column('u') }, v: { ombg: column('v') } },
    }),
  'a table': () =>
    [
      'station,time,level,variable,omb',
      ...WINDS.flatMap((row) =>
        ['u', 'v'].map((name) => `${row.station},1,${row.level},${name},${row[name]}`),
      ),
    ].join('\n'),
};

test.each(Object.keys(WRITERS))(
  'in %s, variables pair at one level, and levels along a sounding',
  async (name) => {
    const files = { diag_ges: await WRITERS[name]() };
    const between = await valuesOf(...on(files, { matrix: { across: 'variable' } }));
    expect(between['matrix.omb']).toEqual([
      [5, 0.5],
      [0.5, 1.5],
    ]);
    const along = await valuesOf(...on(files, { filter: { variable: 'u' }, matrix: { across: 'level' } }));
    expect(along['matrix.omb']).toEqual([
      [9, 3],
      [3, 1],
    ]);
  },
);

test('a filter takes a list of levels, though they were stored in single precision', async () => {
  const table = `level,omb\n${Math.fround(0.1)},1\n0.2,10\n300,3\n,100\n`;
  const values = await valuesOf(...on({ 'a.csv': table }, { filter: { level: [0.1, 300] } }));
  expect([values.count, values.meanOmb]).toEqual([2, 2]);
});

test('occultations go by height alone, and by pressure beside other files, in either order', async () => {
  const rowsOf = (variable) =>
    WINDS.map((row) => ({ ...report(row), variable, type: 3, ...departure(row.u) }));
  const gps = await gsiConventional(rowsOf('gps'), 'ges');
  const t = await gsiConventional(rowsOf('t'), 'ges');
  const fields = (level) => ({ filter: { variable: 'gps', level } });
  const [alone] = (await run(...on({ gps_ges: gps }, fields([1401])))).cases;
  expect([alone.values.count, alone.values.meanOmb]).toEqual([1, 3]);
  expect(alone.warnings.join()).toMatch(/by Height, in m\. For hPa, name "Pressure"/);
  for (const files of [
    { a_ges: gps, b_ges: t },
    { a_ges: t, b_ges: gps },
  ]) {
    const [{ values, warnings }] = (await run(...on(files, fields({ min: 800, max: 900 })))).cases;
    expect([values.count, values.rmsOmb]).toEqual([2, 1]);
    expect(warnings.join()).not.toMatch(/levels/);
  }
});

test('an export of one analysis shares its cycle with an export of several', async () => {
  const row = (antime, lon) => ({ andate: 20240101, antime, varno: 2, lat: 0, lon, fg_depar: lon });
  const files = { a: odbText([row(0, 1)]), b: odbText([row(0, 1.5), row(60000, 2)]) };
  const values = await valuesOf(...on(files, { spatial: { binWidth: 500, maxDistance: 500 } }));
  expect(values['spatial.pairs']).toEqual([1]);
});

test.each([
  ['rad,airs,airs,7', 'rad, airs, channel 7'],
  ['temp,120,,', 'temp, type 120'],
])('the default group of %s is named by what it has, once', async (labels, name) => {
  const lines = [`${labels},1`, `${labels},2`, `${labels},4`, 'rad,iasi,iasi,7,1', 'rad,cris,cris,7,1'];
  const table = ['variable,type,instrument,channel,omb', ...lines].join('\n');
  const result = await run(...on({ 'a.csv': table }, {}));
  expect(result.cases[result.selected].name).toBe(name);
});

test('an extra column serves a filter, groups, a scale and a sweep together', async () => {
  const table = 'omb,qsat,zenith\n2,2,5\n8,4,15\n9,3,25\n50,1,70\n';
  const { cases } = await run(
    ...on(
      { 'a.csv': table },
      {
        filter: { angle: { max: 60 } },
        groupBy: [{ role: 'angle', edges: [0, 20, 80] }],
        sweep: { 'filter.angle.max': [60, 90] },
      },
      { extra: { angle: 'zenith', saturation: 'qsat' }, relativeTo: 'saturation' },
    ),
  );
  expect(cases.map(({ values }) => values.meanOmb)).toEqual([1.5, 3, 1.5, 26.5]);
});
