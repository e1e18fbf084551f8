import { expect, test } from 'vitest';
import { tableOf } from '../support/departures';
import { column, openAll } from '../support/rows';

const ROW = {
  variable: 't',
  type: 'sonde',
  channel: 1,
  station: 'A',
  profile: 'p',
  time: 1,
  latitude: 10,
  longitude: 20,
  level: 500,
  observation: 280,
  omb: 1,
};
const OTHER = {
  variable: 'q',
  type: 'ship',
  channel: 2,
  station: 'B',
  profile: 'r',
  time: 2,
  latitude: 11,
  longitude: 21,
  level: 850,
  observation: 281,
};

async function onlyGroups(tables, duplicates) {
  const files = Object.fromEntries(tables.map((rows, i) => [`${i}.csv`, tableOf(rows)]));
  return (await openAll(files, { duplicates })).map(({ groups }) => groups[0]);
}

test.each(Object.keys(OTHER))('a row that differs only in its %s is no duplicate', async (role) => {
  const [{ counts }] = await onlyGroups([[ROW, { ...ROW, [role]: OTHER[role] }]], 'drop');
  expect(counts).toMatchObject({ used: 2, duplicate: 0 });
});

test('a duplicate is used if kept; if dropped, only the first is, across files too', async () => {
  const tables = [[ROW, { ...ROW, omb: 2 }], [{ ...ROW, omb: 3 }]];
  const departures = (groups) =>
    groups.flatMap(({ blocks }) => [...blocks()].flatMap((rows) => column(rows, 'omb')));
  const [kept, dropped] = [await onlyGroups(tables, 'keep'), await onlyGroups(tables, 'drop')];
  expect([departures(kept), departures(dropped)]).toEqual([[1, 2, 3], [1]]);
  expect([...kept, ...dropped].map(({ counts }) => counts.duplicate)).toEqual([1, 0, 1, 1]);
});
