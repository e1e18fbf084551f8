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
