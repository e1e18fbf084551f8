import { expect, test } from 'vitest';
import { collectCycles } from '../../src/observations/collect';
import { runTables, unitOfBias } from '../support/departures';
import { contextFor } from '../support/rows';

test("a file without a unit takes the others', and the result says so", async () => {
  const kelvin = 'variable,omb (K)\nt,1\nt,2\n';
  const result = await runTables([kelvin, 'variable,omb\nt,1\nq,1\n'], { filter: { variable: 't' } });
  expect(unitOfBias(result)).toBe('K');
  expect(result.cases[0].warnings[0]).toBe(
    "A file's values of t have no unit, and are taken to be in K, as another file's are. (In 1.csv.)",
  );
});

test('a table of unlike quantities has no one unit', async () => {
  const { tables } = await runTables(['variable,omb (K)\nt,1\n', 'variable,omb (m/s)\nu,1\n']);
  expect(tables[0].columns.filter(({ unit }) => unit)).toEqual([]);
});

test('one analysis refuses two variables', async () => {
  const request = { data: { files: ['a.csv'] }, removeMean: 'none', identity: 'station' };
  const context = contextFor({ 'a.csv': 'variable,time,x,y,omb\nt,1,0,0,1\nq,1,5,5,2\n' });
  await expect(collectCycles(request, context)).rejects.toThrow(/The rows mix the variables t and q/);
  expect((await collectCycles({ ...request, filter: { variable: 'q' } }, context)).cycles).toHaveLength(1);
});
