/** Which columns of a general table keep rows apart. */
import { expect, test } from 'vitest';
import { readSpelledOut } from '../../../support/read-observations';

const read = (text, options) => readSpelledOut({ 'a.csv': text }, options);

test.each([
  ['species', 'variable'],
  ['Pollutant', 'variable'],
  ['variable_name', 'variable'],
  ['channel_id', 'channel'],
])('%s is the %s', async (name, role) => {
  expect((await read(`${name},omb\n5,1\n6,2`)).labels[role]).toEqual([5, 6]);
});

test.each([
  ['each at its place', 'sensor,lat,lon,omb\na,40,5,1\nb,41,5,1\na,40,5,2'],
  ['each at its station', 'sensor,station,omb\na,S,1\nb,T,1\na,S,2'],
  ['by the dozen', `sensor,omb\n${Array.from({ length: 13 }, (_, i) => `d${i},1\n`).join('')}`],
])('sensors %s are devices, and no instruments', async (_, text) => {
  const found = await read(text);
  expect(found.labels.instrument).toBeUndefined();
  expect(found.warnings).toEqual(['pooled-devices']);
  expect((await read(text, { columns: { instrument: 'sensor' } })).labels.instrument).toBeDefined();
});

test.each([
  'sensor,lat,lon,omb\na,40,5,1\nb,41,5,1\na,42,5,2',
  'sensor,channel,station,omb\na,1,S,1\nb,1,T,1\na,2,S,2',
])('the sensors of %j are instruments', async (text) => {
  expect((await read(text)).labels.instrument).toEqual(['a', 'b', 'a']);
});

test.each(['lead_time', 'fhr', 'experiment', 'member', 'platform'])(
  'pooling over %s is warned of',
  async (name) => {
    const text = `${name},omb\n6,1\n48,2`;
    expect((await read(text)).warnings).toEqual(['pooled-column']);
    expect((await read(text, { columns: { instrument: name } })).warnings).toEqual([]);
    expect((await read(text, { extra: { own: name } })).warnings).toEqual([]);
    expect((await read(text.replace('48', '6'))).warnings).toEqual([]);
  },
);

test.each(['sat', 'satname'])('beside channels, %s tells instruments apart', async (name) => {
  expect((await read(`${name},channel,omb\nn18,5,1\nn19,5,2`)).labels.instrument).toEqual(['n18', 'n19']);
});

test('numbered layers are levels that stay apart, and named ones are still read', async () => {
  expect(await read('layer,omb\n1,1\n2,2')).toMatchObject({ layered: true, numbers: { level: [1, 2] } });
  expect((await read('layer,omb\nlow,1\nhigh,2')).numbers).toEqual({ omb: [1, 2] });
});

test.each([
  'used_in_analysis,omb',
  'qc_status,omb',
  'EffectiveQC,omb',
  'is_active,omb',
  'active,fg_depar@body',
])('the flag in %s is not passed over in silence', async (names) => {
  expect((await read(`${names}\n1,1\n0,2`)).warnings).toEqual(['use-flag-ignored']);
});
