import { expect, test } from 'vitest';
import { iodaFile } from '../../../support/ioda-file';
import { readMatching, readSpelledOut } from '../../../support/read-observations';
import { scratchFolder } from '../../../support/scratch';
import { textsOf } from '../../../support/warnings';

const fileOf = (groups) =>
  iodaFile({ variables: { t: { ObsValue: [10, 20], EffectiveQC0: [0, 0], ...groups } } });
const read = (groups, options) => readSpelledOut({ 'a.nc': fileOf(groups) }, options);

/** O−B is 4 and −8, and O−A is 1 and −2. */
const LOOPS = { hofx0: [6, 28], hofx1: [8, 24], hofx2: [9, 22] };
const BIASES = { ObsBias0: [0.5, 0.5], ObsBias1: [0.25, 0.25], ObsBias2: [0.75, 0.75] };
const SOUND = { ...LOOPS, ombg: [4, -8], oman: [1, -2] };
const DISAGREE = ['departures-disagree'];

test.each([
  ['agree', { ...SOUND, ...BIASES }, [4, -8, 1, -2], []],
  ['have an ombg from the second loop', { ...SOUND, ombg: [2, -4] }, [4, -8, 1, -2], DISAGREE],
  ['have an ombg from a loop that was not saved', { ...SOUND, ombg: [3, -5] }, [4, -8, 1, -2], DISAGREE],
  ['have an oman from an earlier loop', { ...SOUND, oman: [2, -4] }, [4, -8, 1, -2], DISAGREE],
  ['have an oman from after the last hofx', { ...SOUND, oman: [0.5, -1] }, [4, -8, 0.5, -1], DISAGREE],
  ['are model less observation', { hofx0: [6, 28], ombg: [-4, 8], oman: [-1, 2] }, [4, -8, 1, -2], DISAGREE],
  [
    'differ from a hofx of no known loop',
    { hofx: [9, 22], ombg: [4, -8], oman: [1, -2] },
    [4, -8, 1, -2],
    DISAGREE,
  ],
  ['are HofX less observation', { HofX: [6, 28], ombg: [-4, 8], oman: [-1, 2] }, [4, -8, 1, -2], DISAGREE],
  [
    'hold a bias that HofX lacks',
    { HofX: [6, 28], ObsBias: [0.5, 0.5], ombg: [3.5, -8.5], oman: [1, -2] },
    [3.5, -8.5, 1, -2],
    [],
  ],
  ["differ from GSI's", { GsiHofXBc: [9, 22], ombg: [4, -8], oman: [1, -2] }, [4, -8, 1, -2], []],
  [
    'hold a bias that hofx lacks',
    { ...LOOPS, ...BIASES, ombg: [3.5, -8.5], oman: [0.25, -2.75] },
    [3.5, -8.5, 0.25, -2.75],
    [],
  ],
  [
    'hold such a bias, and are overwritten',
    { ...LOOPS, ...BIASES, ombg: [1.75, -4.25] },
    [3.5, -8.5, 0.25, -2.75],
    DISAGREE,
  ],
  [
    'are of perturbed observations',
    { ...LOOPS, EffectiveObsValue: [11, 19], ombg: [5, -9], oman: [2, -3] },
    [5, -9, 2, -3],
    ['perturbed-observations', 'perturbed-observations'],
  ],
  [
    'are blank in a passive row',
    { ...LOOPS, EffectiveQC0: [0, 1], ombg: [4, NaN], oman: [1, 0] },
    [4, -8, 1, -2],
    [],
  ],
])('stored departures that %s', async (name, groups, departures, codes) => {
  const { numbers, warnings } = await read(groups);
  expect([[...numbers.omb, ...numbers.oma], warnings]).toEqual([departures, codes]);
});

test('an overwritten ombg is named, with the way to have it all the same', async () => {
  const groups = { ...SOUND, ombg: [2, -4] };
  const [rows] = await readMatching(scratchFolder({ 'a.nc': await fileOf(groups) }), 'a.nc');
  expect(textsOf(rows)).toEqual([
    'The file\'s two versions of a departure disagree. ombg/t differs from ObsValue − hofx0 in 2 used rows: it is the departure from hofx1. ObsValue − hofx0 was taken. For the other, add "omb": "ombg" to "columns".',
  ]);
  expect(rows.origins.omb.source).toBe('ObsValue − hofx0');
  expect(await read(groups, { columns: { omb: 'ombg' } })).toMatchObject({
    numbers: { omb: [2, -4] },
    warnings: [],
  });
});

test('rounding to single precision is no disagreement', async () => {
  const groups = { ObsValue: [101325.37, 99871.13], hofx0: [101325.21, 99870.02], ombg: [0.16, 1.11] };
  expect((await read(groups)).warnings).toEqual([]);
});

test("an ensemble gives its members' mean and spread", async () => {
  const members = {
    hofx0_1: [5, 20],
    hofx0_2: [7, 23],
    hofx0_3: [9, 26],
    hofx1_1: [8, 21],
    hofx1_2: [10, 22],
  };
  const { numbers, origins, warnings } = await read({ ...members, hofx_y_mean_xb0: [0, 0] });
  expect([numbers.omb, numbers.oma, numbers.sigmaB, warnings]).toEqual([[3, -3], [1, -1.5], [2, 3], []]);
  expect([origins.omb.source, origins.sigmaB.source]).toEqual([
    'ObsValue − the mean of hofx0_*',
    'the spread of hofx0_*',
  ]);
  const means = await read({ hofx_y_mean_xb0: [6, 28], hofx_y_mean_xb1: [9, 22] });
  expect([means.numbers.omb, means.numbers.oma]).toEqual([
    [4, -8],
    [1, -2],
  ]);
});
