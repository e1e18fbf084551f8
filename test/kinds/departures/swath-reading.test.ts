/** What a slab cannot tell by itself must not change how its values are read. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadHdf5 } from '../../../src/data/netcdf/hdf5-library';
import { iodaFile } from '../../support/ioda-file';
import { run } from '../../support/run';
import { scratchFolder } from '../../support/scratch';
import { sounder, useSwathSizes } from '../../support/sounder';

const casesOf = async (folder, fields) =>
  (await run({ kind: 'departures', ...fields, data: { files: ['a.nc'], ...fields.data } }, { folder })).cases;

async function bothWays(file, fields) {
  const bytes = await iodaFile(file);
  const whole = await casesOf(scratchFolder({ 'a.nc': bytes }), fields);
  useSwathSizes();
  const cut = await casesOf(scratchFolder({ 'a.nc': bytes }), fields);
  expect(cut.length).toBe(whole.length);
  for (const [k, { values }] of whole.entries())
    for (const name of ['count', 'meanOmb', 'meanOma', 'desroziers.varianceO'])
      if (name in values) expect(cut[k].values[name], name).toBeCloseTo(values[name], 9);
  return { whole, cut };
}

/** Its model's values are in `group`, and `share` of its stored O−B below the observations. */
function withModel(group, share) {
  const file = sounder();
  const own = file.variables.brightnessTemperature;
  own[group] = own.ombg.map((row, i) => row.map((omb, j) => own.ObsValue.values[i][j] - share * omb));
  return { file, own };
}

test.each([
  ['passive', 1],
  ['rejected', 12],
])('a reversed O−A is turned round in slabs whose rows are all %s', async (verdict, flag) => {
  const { file, own } = withModel('hofx0', -1);
  for (const row of own.EffectiveQC0.slice(0, 300)) row.fill(flag);
  const { whole, cut } = await bothWays(file, { data: { include: [verdict] } });
  const disagreements = ([{ warnings }]) => warnings.filter((text) => text.includes('two versions'));
  expect(disagreements(cut)).toEqual(disagreements(whole));
});

test.each([
  ['hofx0', -1],
  ['hofx', 0.5],
])('a monitored channel that is read alone shows that ombg is not from %s', async (group, share) => {
  const fields = { data: { include: ['passive'] }, filter: { channel: 16 } };
  const { cut } = await bothWays(withModel(group, share).file, fields);
  expect(cut[0].warnings.join()).toMatch(/two versions of a departure disagree.* in 6\d\d unused rows/);
});

test('a flag of 1 is a rejection in every slab, if any has the flags of an early UFO', async () => {
  const file = { ...sounder(), flat: true };
  file.variables.brightnessTemperature.EffectiveQC0[690][0] = 3;
  const { whole, cut } = await bothWays(file, { filter: { channel: [13, 16, 19] } });
  const counts = (cases) => cases.map(({ values }) => [values['counts.passive'], values['counts.rejected']]);
  expect(counts(cut)).toEqual(counts(whole));
});

test('the flags are listed as read, although the first row has none', async () => {
  const file = sounder();
  file.variables.brightnessTemperature.EffectiveQC0[0][0] = NaN;
  useSwathSizes({ piece: 1e6 });
  const folder = scratchFolder({ 'a.nc': await iodaFile(file) });
  const { tables } = await run({ kind: 'departures', data: { files: ['a.nc'] } }, { folder });
  expect(tables.find(({ id }) => id === 'read').rows.map(([role]) => role)).toContain('qc');
});

test('flags that are texts may be named', async () => {
  const file = sounder();
  file.metaData.sky = file.metaData.cloud.map((cloud) => (cloud < 0.5 ? 'clear' : 'cloudy'));
  await bothWays(file, { data: { columns: { qc: 'MetaData/sky' }, goodQc: ['clear'] } });
});

/** 24 locations by 4 channels, whose dimensions have no names. Slabs have 10 locations, so the last is square. */
async function unnamed(others) {
  useSwathSizes({ whole: 10, slab: 40, rows: 40 });
  const folder = scratchFolder();
  const root = new (await loadHdf5()).File(join(folder, 'a.nc'), 'w');
  const data = new Float32Array(96).map((_, i) => Math.sin(i));
  root.create_group('ombg').create_dataset({ name: 'radiance', shape: [24, 4], data });
  for (const each of others) root.create_dataset(each);
  root.close();
  return folder;
}

test('a variable for each channel stays so in a slab of as many locations as channels', async () => {
  const folder = await unnamed([{ name: 'flag', data: Float32Array.of(0, 12, 0, 12) }]);
  const cases = await casesOf(folder, { data: { columns: { qc: 'flag' } } });
  expect(cases.map(({ values }) => values.count).filter(Boolean)).toEqual([24, 24]);
});

test('a variable for each location may have a second dimension of length 1', async () => {
  const folder = await unnamed([{ name: 'z', shape: [24, 1], data: new Float32Array(24).map((_, i) => i) }]);
  const cases = await casesOf(folder, { data: { extra: { angle: 'z' } }, filter: { angle: { min: 9 } } });
  expect(cases.map(({ values }) => values.count)).toEqual([15, 15, 15, 15]);
});
