import { expect, test } from 'vitest';
import { onTables, runTables } from '../support/departures';
import { refusalOf, valuesOf } from '../support/run';

const valuesFor = (table, fields) => valuesOf(...onTables([table], fields));

test('include uses the rows that it names, if they have a departure', async () => {
  const table =
    'varno@body,fg_depar@body,an_depar@body,datum_status@body\n2,1,1,1\n2,2,2,2\n2,4,4,4\n2,NULL,1,2\n';
  const sumWith = async (include) => {
    const { count, pairedCount, meanOmb } = await valuesFor(table, { data: { include } });
    expect(pairedCount).toBe(count);
    return Math.round(count * meanOmb);
  };
  const lists = [[], ['passive'], ['rejected'], ['rejected', 'passive']];
  expect(await Promise.all(lists.map(sumWith))).toEqual([1, 3, 5, 7]);
});

test('a group of passive rows says how to see them', async () => {
  const { cases } = await runTables(['varno@body,fg_depar@body,datum_status@body\n2,1,2\n']);
  expect(cases[0].warnings.join()).toContain('add "include": ["passive"]');
});

test('period wraps both departures and the true error, and leaves the background as it is', async () => {
  const table = 'obs,background,analysis,truth\n350,10,0,355\n5,345,355,358\n';
  const values = await valuesFor(table, { data: { period: 360 }, removeMean: 'none' });
  expect(values).toMatchObject({ meanOmb: 0, rmsOmb: 20, rmsOma: 10, 'truth.varianceO': (25 + 49) / 2 });
  const { cases } = await runTables([table], { data: { period: 360 }, groupBy: ['background'] });
  expect(cases.map(({ at }) => at.background)).toEqual([10, 345]);
});

test('relativeTo divides departures and assigned errors, and counts the rows that it cannot', async () => {
  const table = 'obs (K),omb (K),oma (K),sigmaO (K),sat\n12,2,1,1,2\n24,4,2,2,4\n5,5,1,1,0\n';
  const { cases, headline } = await runTables([table], {
    data: { relativeTo: 'background' },
    removeMean: 'none',
  });
  expect(cases[0].values).toMatchObject({
    count: 2,
    'counts.missing': 1,
    rmsOmb: expect.closeTo(0.2, 12),
    'desroziers.varianceO': expect.closeTo(0.02, 12),
    'assigned.sigmaO': expect.closeTo(0.1, 12),
  });
  expect(cases[0].warnings.join()).toMatch(/relativeTo" is 0 or has no value in 1 row/);
  expect(headline[0].unit).toBeUndefined();
});

test('data.window gathers the times of a table into cycles', async () => {
  const table = 'time,x,y,omb\n2024-01-01T05:10Z,0,0,1\n2024-01-01T06:40Z,10,0,2\n2024-01-01T11:00Z,20,0,4\n';
  expect((await valuesFor(table, { spatial: {} }))['spatial.pairs']).toBeUndefined();
  expect((await valuesFor(table, { spatial: {}, data: { window: 6 } }))['spatial.pairs']).toEqual([1]);
});

test.each([
  [{ data: { relativeTo: 'saturation' } }, 'data.relativeTo', 'unknown name "saturation"'],
  [{ data: { relativeTo: 'level' } }, 'data.relativeTo', '0.csv has no level'],
  [{ data: { extra: { level: 'omb' } } }, 'data.extra.level', 'has a meaning already'],
  [{ data: { extra: { 'a b': 'omb' } } }, 'data.extra.a b', 'cannot stand in a formula'],
  [{ filter: { tpye: 'ship' } }, 'filter.tpye', 'Did you mean "type"'],
  [{ data: { extra: { cloud: 'omb' } }, filter: { cloud: 3 } }, 'filter.cloud', 'not a range'],
  [{ groupBy: ['chanel'] }, 'groupBy.0', 'Did you mean "channel"'],
  [{ groupBy: [{ role: 'cloud', width: 1 }] }, 'groupBy.0.role', 'not a known choice'],
])('%j is refused at %s', async (fields, path, text) => {
  const problem = await refusalOf(...onTables(['omb\n1\n'], fields));
  expect([problem.path, `${problem.cause} ${problem.fix}`]).toEqual([path, expect.stringContaining(text)]);
});
