import { expect, test } from 'vitest';
import { readSpelledOut } from '../../../../support/read-observations';
import { tableRefusal } from '../../../../support/tables';

const PAIR = {
  VERSION: 'V11.1.0',
  MODEL: 'GFS',
  DESC: 'NA',
  FCST_LEAD: '120000',
  FCST_VALID_BEG: '20240101_120000',
  OBS_VALID_BEG: '20240101_115300',
  FCST_VAR: 'TMP',
  FCST_UNITS: 'K',
  FCST_LEV: 'Z2',
  OBS_VAR: 'TMP',
  OBS_UNITS: 'K',
  OBS_LEV: 'Z2',
  OBTYPE: 'ADPSFC',
  VX_MASK: 'FULL',
  INTERP_MTHD: 'BILIN',
  INTERP_PNTS: 4,
  LINE_TYPE: 'MPR',
  TOTAL: 2,
  INDEX: 1,
  OBS_SID: 'KDEN',
  OBS_LAT: 39.75,
  OBS_LON: -104.5,
  OBS_LVL: 835,
  OBS_ELV: 1650,
  FCST: 280,
  OBS: 281.5,
  OBS_QC: 2,
};
const NAMES = Object.keys(PAIR);
const SHARED = NAMES.indexOf('LINE_TYPE') + 1;

const lineOf = (changes = {}) => Object.values({ ...PAIR, ...changes }).join('  ');
const fileOf = (names, ...lines) => `${[names.join('  '), ...lines].join('\n')}\n`;
const read = (...pairs) => readSpelledOut({ 'a.txt': fileOf(NAMES, ...pairs.map(lineOf)) });
const sums = (type) =>
  `${Object.values(PAIR)
    .slice(0, SHARED - 1)
    .join(' ')} ${type} 20 280.1 280.4`;

const ALOFT = {
  MODEL: 'IFS',
  FCST_LEAD: '1203000',
  OBS_VAR: 'UGRD',
  FCST_UNITS: 'm/s',
  OBS_UNITS: 'NA',
  OBS_LEV: 'P500',
  OBTYPE: 'ADPUPA',
  OBS_SID: 72469,
  OBS_LVL: 500,
  FCST: 21,
  OBS: 18.75,
  OBS_QC: 1,
};

test('matched pairs give every role, with levels, models and lead times apart', async () => {
  const { origins, ...found } = await read({}, ALOFT);
  expect(found).toEqual({
    format: 'MET matched pairs',
    count: 2,
    status: ['used', 'used'],
    numbers: {
      observation: [281.5, 18.75],
      omb: [1.5, -2.25],
      latitude: [39.75, 39.75],
      longitude: [-104.5, -104.5],
      level: [NaN, 500],
      time: ['2024-01-01T11:53Z', '2024-01-01T11:53Z'],
    },
    labels: {
      variable: ['TMP', 'UGRD'],
      type: ['ADPSFC Z2', 'ADPUPA P500'],
      instrument: ['GFS +12h BILIN 4', 'IFS +120.5h BILIN 4'],
      station: ['KDEN', 72469],
      qc: [2, 1],
    },
    rowUnits: ['K', 'm/s'],
    level: { label: 'Pressure', unit: 'hPa', downward: true },
    analysisTime: new Float64Array(2).fill(Date.UTC(2024, 0, 1, 12)),
    times: 'dates',
    cycle: 'time',
    localProfiles: false,
    usedRule: 'Every pair that has its values.',
    warnings: [],
  });
  expect(Object.entries(origins)[0]).toEqual(['omb', { source: 'OBS − FCST', unit: 'by OBS_UNITS' }]);
  expect(Object.keys(origins)).toEqual(
    expect.arrayContaining(Object.keys({ ...found.numbers, ...found.labels })),
  );
});

test.each([
  [{ OBS_UNITS: 'C', OBS: 8.35 }, 'converted-columns'],
  [{ OBS_UNITS: 'C', OBS: 8.5, FCST: 7 }, 'stale-units'],
  [{ OBS_UNITS: 'Pa' }, 'unlike-units'],
  [{ FCST_VAR: 'PROB(TMP>273)' }, 'probability-forecasts'],
])('the pair %j warns of %s', async (pair, code) => {
  const { numbers, warnings } = await read(pair);
  expect([numbers.omb, warnings]).toEqual([[expect.closeTo(1.5, 9)], [code]]);
});

test('the pairs of a .stat file are read from among its other lines', async () => {
  const text = fileOf(NAMES.slice(0, SHARED), sums('CNT'), lineOf(), sums('SL1L2'), `${lineOf(ALOFT)} NA NA`);
  const { numbers, labels } = await readSpelledOut({ 'a.stat': text });
  expect([numbers.omb, labels.station]).toEqual([
    [1.5, -2.25],
    ['KDEN', 72469],
  ]);
});

test.each([
  [NAMES.slice(0, SHARED), /MET output of the line types "SL1L2".*mpr = BOTH/s],
  [[...NAMES.slice(0, SHARED), 'TOTAL', 'FBAR', 'OBAR'], /MET output of the line types "SL1L2".*mpr = BOTH/s],
  [NAMES.slice(0, SHARED).filter((name) => name !== 'DESC'), /MET 5 or older/],
])('sums are refused by name (%#)', async (names, message) => {
  const error = await tableRefusal(fileOf(names, sums('SL1L2')));
  expect(`${error.message} ${error.fix}`).toMatch(message);
});

test.each(['120,000', '120.000', "120'000", '120000.0'])('the lead %s is twelve hours', async (lead) => {
  expect((await read({ FCST_LEAD: lead })).labels.instrument).toEqual(['GFS +12h BILIN 4']);
});

test('several fields of the forecast that are matched with one observation stay apart', async () => {
  expect((await read({}, { FCST_VAR: 'TMP_BC' })).labels.instrument).toEqual([
    'GFS +12h BILIN 4 TMP',
    'GFS +12h BILIN 4 TMP_BC',
  ]);
});
