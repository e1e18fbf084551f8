import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DataError } from '../../src/data/data-file';
import { saveExperiment } from '../../src/engine/save';
import { changesSince } from '../../src/results/changes';
import { compareResults } from '../../src/results/compare';
import { figureCsv } from '../../src/results/csv';
import { parseResult } from '../../src/results/parse';
import { reportHtml } from '../../src/results/report';
import { reperr } from '../support/cli';
import { departureTable } from '../support/departure-table';
import { run } from '../support/run';
import { scratchFolder } from '../support/scratch';

const HOSTILE = '=<img src=x onerror="a">&</title>';
const experiment = (more = {}) =>
  JSON.stringify({
    kind: 'departures',
    data: { files: ['*.csv'], columns: { observation: 'sst_obs', background: 'sst_model' } },
    ...more,
  });

async function saved(table = departureTable(0.5), text = experiment()) {
  const folder = scratchFolder({ 'a.csv': table, 'a.reperr.json': text });
  const resultPath = join(folder, 'out', 'a.reperr-result.json');
  const { content } = await saveExperiment(
    { text, name: 'a', folder },
    { experimentPath: join(folder, 'a.reperr.json'), resultPath },
  );
  return { folder, resultPath, content, result: parseResult(content, 'a') };
}

test('a saved result is the same on every run, and reads back with every digit of its values', async () => {
  const [first, second] = [await saved(), await saved()];
  expect(first.content).toBe(second.content);
  expect(first.result.cases).toEqual(JSON.parse(JSON.stringify((await run(experiment(), first)).cases)));
  expect(first.result.data).toEqual([
    { path: '../a.csv', size: departureTable(0.5).length, sha256: expect.stringMatching(/^[0-9a-f]{64}$/) },
  ]);
});

test('it tells a change of experiment or data from a change of comments', async () => {
  const { folder, resultPath, result } = await saved();
  const notes = async () => (await changesSince(result, resultPath)).map(({ text }) => text);
  writeFileSync(join(folder, 'a.reperr.json'), `// A note.\n${experiment()}`);
  expect(await notes()).toEqual([]);
  writeFileSync(join(folder, 'a.reperr.json'), experiment({ seed: 2 }));
  writeFileSync(join(folder, 'a.csv'), departureTable(0.5).replace('buoy', 'raft'));
  writeFileSync(join(folder, 'b.csv'), '');
  expect((await notes()).join()).toMatch(/experiment.*changed.*data have changed.*New files.*b\.csv/);
  rmSync(join(folder, 'a.csv'));
  expect((await notes()).join()).toMatch(/gone/);
});

test('the result of an untitled experiment follows its text, and is never taken to be up to date unseen', async () => {
  const { folder, resultPath, result } = await saved();
  const path = join(folder, 'a.reperr.json');
  const notes = (each, unsaved) => changesSince(each, resultPath, { unsaved });
  rmSync(path);
  expect(await notes(result, { [path]: experiment() })).toEqual([]);
  expect(await notes(result, { [path]: experiment({ seed: 2 }) })).toMatchObject([
    { text: expect.stringMatching(/has changed/), tone: 'caution' },
  ]);
  expect((await notes(result))[0].text).toMatch(/never saved/);
  for (const text of [experiment(), ''])
    expect(await notes({ ...result, experiment: { text } })).toEqual([
      { text: expect.stringMatching(/^It is not known/) },
    ]);
});

test('new files are seen under swept patterns, and not under the one that the sweep replaces', async () => {
  const { folder, resultPath, result } = await saved(
    undefined,
    experiment({ sweep: { 'data.files': [['a*.csv']] } }),
  );
  writeFileSync(join(folder, 'b.csv'), '');
  expect(await changesSince(result, resultPath)).toEqual([]);
  writeFileSync(join(folder, 'a2.csv'), '');
  expect((await changesSince(result, resultPath))[0].text).toMatch(/New files.*: a2\.csv\.$/);
});

test('an example’s data are found again after an update, and their checksum still counts', async () => {
  const shipped = readFileSync('examples/data/synthetic-network.csv', 'utf8');
  const { resultPath, result } = await saved(
    shipped,
    '{ "kind": "departures", "data": { "files": ["$REPERR_EXAMPLES/data/synthetic-network.csv"] } }',
  );
  const path = '../../reperr.reperr-0.1.0/examples/data/synthetic-network.csv';
  const notes = (more) =>
    changesSince({ ...result, data: [{ ...result.data[0], path, ...more }] }, resultPath);
  expect(await notes()).toEqual([]);
  expect((await notes({ sha256: '0' }))[0].text).toMatch(/data have changed/);
});

describe('a damaged file', () => {
  test.each([
    ['{"version": 2}', /Update/],
    ['{"version": 1,\n "cases": [', /^a:2:.*not whole JSON/],
    ['{"kind": "smoother"}', /not a saved result/],
    ['null', /not a saved result/],
  ])('%s', (text, message) => {
    const fault = (() => {
      try {
        return parseResult(text, 'a');
      } catch (error) {
        return error;
      }
    })();
    expect(`${fault.message} ${fault.fix}`).toMatch(message);
  });

  test('ends in a refusal, or in a result that can be drawn and compared', async () => {
    const { content, result } = await saved();
    const tokens = content.split(/("[^"]*"|-?[\d.e-]+)/);
    const swap = fc.constantFrom('', 'null', '-1', '0', '1e308', '1e999', '[]', '{}', '"x"', '[[1]]', 'true');
    fc.assert(
      fc.property(fc.noBias(fc.nat(tokens.length - 2)), swap, (at, token) => {
        let read;
        try {
          read = parseResult(tokens.with(at | 1, token).join(''), 'a');
        } catch (error) {
          expect(error).toBeInstanceOf(DataError);
          return;
        }
        expect(reportHtml(compareResults(result, read, { names: ['a', 'b'] }).result, '')).not.toMatch(
          /NaN|undefined/,
        );
      }),
      { numRuns: 400 },
    );
  });
});

test('compare lists what differs, and exits with 1 only past the tolerance', async () => {
  const [a, b] = [await saved(), await saved(departureTable(0.5001), experiment({ title: 'Other' }))];
  const folder = scratchFolder({ a: a.content, b: b.content });
  const { status, stdout } = reperr(folder, 'compare', 'a', 'b');
  expect(status).toBe(1);
  expect(stdout).toMatch(/title[^]*SHA-256 of a.csv[^]*\nbuoy +meanOmb +0.5 +0.5001/);
  expect(reperr(folder, 'compare', 'a', 'b', '--tolerance', '0.01').status).toBe(0);
  expect(reperr(folder, 'compare', 'a', 'a').status).toBe(0);
  expect(reperr(folder, 'compare', 'a', 'b', '--tolerance', 'x').status).toBe(2);
  const { figures } = compareResults(a.result, b.result, { names: ['a', 'b'] }).result;
  expect(figures.some(({ series }) => series?.some(({ faint }) => faint))).toBe(true);
});

test('a report comes from an experiment or a saved result, and the user’s text stays text', async () => {
  const table = departureTable().replaceAll('buoy', `"${HOSTILE.replaceAll('"', '""')}"`);
  const { folder, content, result } = await saved(table, experiment({ title: HOSTILE }));
  writeFileSync(join(folder, 's.json'), content);
  for (const source of ['a.reperr.json', 's.json']) {
    expect(reperr(folder, 'report', source, '--out', 'r.html').stderr).toBe('');
    const page = readFileSync(join(folder, 'r.html'), 'utf8');
    expect(page.match(/<figure>/g)).toHaveLength(result.figures.length);
    expect(page).toContain('&#60;img');
    expect(page).not.toMatch(/<img|<script/);
  }
  const bars = result.figures.find(({ type }) => type === 'bars');
  expect(figureCsv(bars)).toContain('"type =<img');
  expect(figureCsv({ ...bars, categories: bars.categories.map(() => HOSTILE) })).toContain("'=<img");
});
