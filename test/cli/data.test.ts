import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { completeAt } from '../../src/assist/complete';
import { experimentText } from '../../src/language/experiment-text';
import { reperr } from '../support/cli';
import { departureTable } from '../support/departure-table';
import { scratchFolder } from '../support/scratch';

function drafted() {
  const folder = scratchFolder({ 'data/sst.csv': departureTable(0.5), 'runs/keep': '' });
  expect(reperr(folder, 'new', 'data/sst.csv', '--out', 'runs/a.reperr.json').stderr).toBe('');
  return folder;
}

test('new writes an experiment that runs from its own folder, and never over a file', () => {
  const folder = drafted();
  const { cases, selected } = JSON.parse(
    reperr(folder, 'run', 'runs/a.reperr.json', '--json', '--case', 'type=ship').stdout,
  );
  expect(cases[selected]).toMatchObject({ at: { type: 'ship' }, values: { count: 16, meanOmb: 0.5 } });
  expect(reperr(folder, 'new', 'data/sst.csv', '--out', 'runs/a.reperr.json').stderr).toMatch(/exists/);
  expect(reperr(folder, 'run', 'runs/a.reperr.json', '--case', 'type=raft')).toMatchObject({ status: 2 });
});

test('export lists its choices, writes one, and never replaces the data', () => {
  const folder = drafted();
  const [, id] = /^ {2}(\S+): .*\.csv\)$/m.exec(reperr(folder, 'export', 'runs/a.reperr.json').stdout);
  expect(reperr(folder, 'export', 'runs/a.reperr.json', id, '--out', 'errors.csv').status).toBe(0);
  expect(readFileSync(join(folder, 'errors.csv'), 'utf8')).toMatch(/^buoy,24,/m);
  expect(reperr(folder, 'export', 'runs/a.reperr.json', id, '--out', 'data/sst.csv').stderr).toMatch(
    /is an input/,
  );
  expect(readFileSync(join(folder, 'data/sst.csv'), 'utf8')).toBe(departureTable(0.5));
});

test('columns complete in half-typed text', async () => {
  const text = '{"kind": "departures", "data": {"files": ["a.csv"], "columns": {"observation": "ss"';
  const folder = scratchFolder({ 'a.csv': departureTable() });
  const found = await completeAt({ text, name: '', folder, offset: text.length - 1 });
  expect(found).toMatchObject({
    names: expect.arrayContaining(['sst_obs']),
    offset: text.length - 4,
    length: 4,
  });
});

test('a written experiment reads back as it was', () => {
  const numbers = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), {
    maxLength: 40,
    size: 'max',
  });
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 3 }), numbers, fc.string(), (any, list, comment) => {
      const experiment = { any, list };
      expect(JSON.stringify(parse(experimentText(experiment, `${comment}\n`)))).toBe(
        JSON.stringify(experiment),
      );
    }),
  );
});

test('a draft for files of one variable each keeps them apart', () => {
  const rows = (variable) => `variable,omb\n${variable},1\n${variable},2\n`;
  const folder = scratchFolder({ 'ps.csv': rows('ps'), 't.csv': rows('t') });
  expect(reperr(folder, 'new', 'ps.csv', 't.csv').stdout).toContain('"groupBy": ["variable"]');
});
