import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { draftExperiments } from '../../../src/assist/draft';
import { FileAccess } from '../../../src/data/file-access';
import departures from '../../../src/kinds/departures';
import { run, runExample } from '../../support/run';

const folder = resolve('examples/data');

test('the synthetic network gives back its errors within the intervals', async () => {
  const { cases } = await runExample('departures-network');
  expect(cases).toHaveLength(3);
  for (const { at, values } of cases) {
    const varianceO = { synop: 0.6, metar: 1, amateur: 1.4 }[at.type] ** 2;
    for (const [name, known] of Object.entries({ varianceO, varianceB: 1 })) {
      const [low, high] = values[`interval.${name}`];
      expect(low).toBeLessThan(known);
      expect(high).toBeGreaterThan(known);
      expect(high - low).toBeLessThan(0.35 * known);
      expect(Math.abs(values[`truth.${name}`] / known - 1)).toBeLessThan(0.12);
    }
    expect(values['interval.blocks']).toBeGreaterThanOrEqual(32);
    expect(Math.abs(values['hollingsworthLonnberg.length'] - 150)).toBeLessThan(25);
  }
});

test('the synthetic sounder gives back its correlations', async () => {
  const r = (await runExample('departures-channels')).cases[0].values['matrix.desroziers'];
  for (let i = 1; i < 8; i++) expect(r[i][i - 1] / Math.sqrt(r[i][i] * r[i - 1][i - 1])).toBeCloseTo(0.6, 1);
});

test.each([
  ['synthetic-network.csv', 'hollingsworthLonnberg.length'],
  ['synthetic-sounder.csv', 'matrix.reconditioned'],
  ['synthetic-sondes.csv', 'desroziers.sigmaO'],
])('the draft for %s runs, and gives %s', async (file, value) => {
  const { drafts } = await draftExperiments({ folder, files: [file] });
  const { cases } = await run(drafts.findLast(({ kind }) => kind === 'departures').text, { folder });
  expect(Object.keys(cases[0].values)).toContain(value);
});

test('columns and labels complete, though the experiment is half typed', async () => {
  const written = { data: { files: ['synthetic-network.csv'], columns: { oma: 7 } } };
  const complete = (path, at = written) => departures.complete(path, at, new FileAccess({ folder }));
  expect(await complete(['data', 'columns', 'oma'])).toContain('residual_2');
  expect(await complete(['filter', 'type', 'not', 0])).toEqual(['amateur', 'metar', 'synop']);
  expect(await complete(['filter', 'type'], { data: { files: ['absent.csv'] } })).toEqual([]);
});
