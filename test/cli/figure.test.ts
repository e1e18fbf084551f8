import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reperr } from '../support/cli';
import { scratchFolder } from '../support/scratch';

const experiment = (figures) =>
  JSON.stringify({
    kind: 'smoother',
    truth: { points: 32, spectrum: { shape: 'gaussian', alpha: 0.1 } },
    model: { points: 8 },
    sweep: { 'model.beta': [0, 0.1] },
    figures,
  });

const MINE = [{ id: 'covariance', title: 'Mine', x: { label: 'Across' } }];

test('figure lists the ids, and writes one at a column’s width, with the experiment’s labels and a baseline', () => {
  const folder = scratchFolder({ 'a.json': experiment(MINE) });
  const figure = (line) => reperr(folder, 'figure', ...line.split(' '));
  expect(figure('a.json').stdout).toMatch(/\ncovariance +Mine\nkernel +.*\(not shown\)/);
  expect(figure('a.json kernel').stdout).toMatch(/^<svg [^>]*width="85mm"/);
  reperr(folder, 'run', 'a.json', '--out', 'old.reperr-result.json');
  figure('old.reperr-result.json covariance --columns 2 --baseline old.reperr-result.json --out f.svg');
  expect(readFileSync(join(folder, 'f.svg'), 'utf8')).toMatch(
    /^<svg [^>]*width="175mm"[^]*Mine[^]*Across[^]*>old</,
  );
  expect(figure('a.json kernal')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Did you mean "kernel"/),
  });
});

test('a merge takes up figures that were chosen after the shards ran, and places an unknown id', () => {
  const folder = scratchFolder({ 'a.json': experiment() });
  reperr(folder, 'run', 'a.json', '--shard', '1/2', '--out', '1');
  writeFileSync(join(folder, 'a.json'), experiment([...MINE, 'kernal']));
  reperr(folder, 'run', 'a.json', '--shard', '2/2', '--out', '2');
  const { status, stdout, stderr } = reperr(folder, 'merge', '1', '2', '--json');
  expect([status, JSON.parse(stdout).figures.map(({ title }) => title)]).toEqual([0, ['Mine']]);
  expect(stderr).toMatch(
    /a\.json:1:\d+: warning: figures\.1: This run has no figure "kernal"\. Did you mean "kernel"/,
  );
});
