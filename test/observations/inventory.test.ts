import { expect, test } from 'vitest';
import { collectCycles } from '../../src/observations/collect';
import { runTables } from '../support/departures';
import { contextFor } from '../support/rows';

test("a result has the files' unit only if they all have it", async () => {
  const unitsOf = async (...tables) => (await runTables(tables)).headline.map(({ unit }) => unit);
  const kelvin = 'variable,omb (K)\nt,1\nt,2\n';
  expect(await unitsOf(kelvin, kelvin)).toContain('K');
  expect(await unitsOf(kelvin, 'variable,omb\nt,1\n')).not.toContain('K');
});

test('one analysis refuses two variables', async () => {
  const request = { data: { files: ['a.csv'] }, removeMean: 'none', identity: 'station' };
  const context = contextFor({ 'a.csv': 'variable,time,x,y,omb\nt,1,0,0,1\nq,1,5,5,2\n' });
  await expect(collectCycles(request, context)).rejects.toThrow(/The rows are of t and q/);
  expect((await collectCycles({ ...request, filter: { variable: 'q' } }, context)).cycles).toHaveLength(1);
});
