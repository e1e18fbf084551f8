import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { refusalOf, run, runExample } from '../../support/run';

const data = resolve(import.meta.dirname, '../../../examples/data');
const folder = mkdtempSync(join(tmpdir(), 'second-system-'));
afterAll(() => rmSync(folder, { recursive: true }));
const satellite = readFileSync(join(data, 'synthetic-satellite.csv'), 'utf8');

function experiment(table, settings = {}) {
  writeFileSync(join(folder, 'second.csv'), table);
  return {
    kind: 'cross-validation',
    data: { files: [join(data, 'synthetic-ground.csv')] },
    correlation: { length: 120 },
    ratio: 0.25,
    secondSystem: { data: { files: ['second.csv'] }, ...settings },
  };
}
const caseOf = async (table, settings = {}) => (await run(experiment(table, settings), { folder })).cases[0];

test('the example gives back its truth', async () => {
  const { answer, cases, figures } = await runExample('cross-validation-satellite');
  const { values, warnings } = cases[0];
  expect(warnings).toEqual([]);
  expect(values['secondSystem.sigma']).toBeCloseTo(0.8, 1);
  const neighbours = values['secondSystem.correlation'].slice(1).map((row, i) => row[i]);
  expect(neighbours.reduce((a, b) => a + b) / 11).toBeCloseTo(Math.exp(-Math.hypot(40, 20) / 100), 1);
  expect(figures.filter(({ id }) => id.startsWith('second-system'))).toHaveLength(3);
  expect(answer.text).toMatch(
    /^If the stations' statistics are right, .* an error of 0\.[78]\d*, and its strongest/,
  );
});

test('it warns of no shared time, of too few times and of stopping early', async () => {
  const apart = await caseOf('time,x,y,omb\n900,0,0,1\n901,0,0,2\n');
  expect(apart.warnings.join()).toMatch(/shares no time/);
  const short = await caseOf(satellite.split('\n').slice(0, 100).join('\n'), {
    structure: 'full',
    iterations: 2,
  });
  expect(short.warnings.join()).toMatch(/not converged.*too few/);
});

test('it draws no conclusion from a handful of rows', async () => {
  const said = async (rows) => {
    const table = satellite
      .split('\n')
      .slice(0, rows + 1)
      .join('\n');
    return (await run(experiment(table, { structure: 'full' }), { folder })).answer.text;
  };
  expect(await said(15)).toMatch(/only 15 rows/);
  expect(await said(100)).toMatch(
    /^The second system's error had not converged after 500 iterations, when it stood at [\d.]+\.$/,
  );
});

test('channels are the sites of footprints that move', async () => {
  const rows = Array.from({ length: 400 }, (_, i) =>
    [1 + (i >> 2), 1 + (i % 2), 3 * (i >> 1), 300, 3 * Math.sin(i * i)].join(),
  );
  const table = ['time,channel,x,y,omb', ...rows].join('\n');
  const { values, warnings } = await caseOf(table, { structure: 'full', sites: 'channel' });
  expect(values['secondSystem.covariance']).toHaveLength(2);
  expect(warnings).toEqual([]);
  const problem = await refusalOf(experiment(table, { structure: 'full' }), { folder });
  expect(JSON.stringify(problem)).toMatch(/two rows at one time/);
});

test('a fault in its data is refused under secondSystem', async () => {
  const problem = await refusalOf(experiment('time,omb\n1,1\n'), { folder });
  expect(JSON.stringify(problem)).toMatch(/secondSystem/);
});
