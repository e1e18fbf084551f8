import { expect, test } from 'vitest';
import { onTables, runTables, stationRows } from '../support/departures';
import { refusalOf, run } from '../support/run';

const pooling = ({ warnings, warningDetails }) =>
  warnings.filter((_, i) => warningDetails[i].code === 'pooled-rows');

test('instruments stay apart, across files too, and one alone is not named', async () => {
  const table = (instrument) =>
    `instrument,channel,omb\n${`${instrument},5,1\n${instrument},5,2\n`.repeat(5)}${instrument},6,2\n${instrument},6,3\n`;
  const places = async (...tables) =>
    (await runTables(tables)).cases.map(({ at }) => Object.values(at).join());
  expect(await places(table('amsua'))).toEqual(['5', '6']);
  expect(await places(table('amsua'), table('mhs'))).toEqual(['amsua,5', 'amsua,6', 'mhs,5', 'mhs,6']);
  const { cases, selected, figures } = await runTables([table('amsua')], {}, { select: { channel: 5 } });
  expect(cases[selected].at).toEqual({ channel: 5 });
  expect(figures.find(({ id }) => id === 'histogram').title).toContain('channel 5');
});

test.each(['variable', 'instrument', 'channel'])(
  'pooling each %s on purpose gets a warning, only where it happens',
  async (role) => {
    const tables = [`type,${role},omb\na,1,1\nb,1,1\n`, `type,${role},omb\na,2,1\nb,1,1\nb,2,NA\n`];
    const { cases } = await runTables(tables, { groupBy: ['type'] });
    expect(cases.map(pooling)).toEqual([
      [
        expect.stringContaining(
          `pool several ${role}s, and so may be right for none of them. They are the ${role}s 1 and 2`,
        ),
      ],
      [],
    ]);
  },
);

test.each([
  { kind: 'cross-validation', correlation: { length: 100 }, ratio: 1 },
  { kind: 'field', observations: { cellSize: 500, of: 'omb', data: { files: ['*.csv'] } } },
])('$kind refuses several channels, unless the filter lists them', async ({ observations, ...fields }) => {
  const rows = stationRows().map((row, i) => ({ ...row, level: undefined, channel: 1 + (i % 2) }));
  const experiment = (filter) => {
    const [whole, where] = onTables([rows], { ...fields, filter });
    return [observations ? { ...fields, observations: { ...observations, filter } } : whole, where];
  };
  expect((await refusalOf(...experiment())).cause).toContain('mix the channels 1 and 2');
  expect(pooling((await run(...experiment({ channel: [1, 2] }))).cases[0])).toHaveLength(1);
  expect(pooling((await run(...experiment({ channel: 1 }))).cases[0])).toEqual([]);
});

test('a network of two instruments is cross-validated whole, with a warning', async () => {
  const rows = stationRows().map((row) => ({ ...row, level: undefined }));
  const caseOf = async (table) =>
    (await run(...onTables([table], { kind: 'cross-validation', correlation: { length: 100 }, ratio: 1 })))
      .cases[0];
  const mixed = await caseOf(rows.map((row, i) => ({ ...row, instrument: i % 2 ? 'BAM' : 'TEOM' })));
  expect(mixed.values).toEqual((await caseOf(rows)).values);
  expect(pooling(mixed)).toEqual([expect.stringMatching(/instruments TEOM and BAM\. .*filter.instrument/)]);
});
