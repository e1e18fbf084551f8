import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { withProgressBar } from '../../src/cli/progress-bar';
import { reperr } from '../support/cli';
import { scratchFolder } from '../support/scratch';

// A white spectrum cut to a quarter of its modes keeps a quarter of its variance.
const experiment = (points) => `{
  "kind": "smoother", "title": "Été \\u001b[2J",
  "truth": { "points": 60, "spectrum": { "shape": "gaussian", "alpha": 0 } },
  "model": { "points": ${points} }
}`;

test('prints the answer, its numbers, findings and a table, without control codes', () => {
  const { status, stdout, stderr } = reperr(scratchFolder({ 'a.json': experiment(15) }), 'run', 'a.json');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^Été {2}\[2J\n\n\S.*\n\n {2}\S.*\d[^]*\n• [^]*───/);
});

test.each([
  ['UTF-8', Buffer.from(experiment(15))],
  ['UTF-16', Buffer.from(`\uFEFF${experiment(15)}`, 'utf16le')],
  ['a Windows code page', Buffer.from(experiment(15), 'latin1')],
])('--json prints only the result, from %s', (_, bytes) => {
  const result = JSON.parse(reperr(scratchFolder({ 'a.json': bytes }), 'run', 'a.json', '--json').stdout);
  expect(result.title).toMatch(/^Été/);
  expect(result.cases[0].values.forecastVariance).toBeCloseTo(0.25, 12);
});

test('--out saves the result with its experiment, and leaves nothing else', () => {
  const folder = scratchFolder({ 'a.json': experiment(15) });
  const { stdout } = reperr(folder, 'run', 'a.json', '--json', '--out', 'a.reperr-result.json');
  const saved = JSON.parse(readFileSync(join(folder, 'a.reperr-result.json'), 'utf8'));
  expect(saved.cases).toEqual(JSON.parse(stdout).cases);
  expect(saved.experiment).toEqual({ path: 'a.json', text: experiment(15) });
  expect(readdirSync(folder)).toHaveLength(2);
});

test.each([
  [['run', 'bad.json'], /^bad\.json:4:24: model\.points: /],
  [['run', 'none.json'], /none\.json.*no such file/],
  [['run', 'a.json', '--out', './a.json'], /is an input/],
  [['run', 'a.json', '--out', 'no/a.json'], /cannot be written/],
  [['run'], /missing required argument/],
  [['walk'], /unknown command/],
])('%j gives exit 2 and no stack trace', (args, message) => {
  const folder = scratchFolder({ 'a.json': experiment(15), 'bad.json': experiment(61) });
  const { status, stderr } = reperr(folder, ...args);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(readFileSync(join(folder, 'a.json'), 'utf8')).toBe(experiment(15));
});

test.each([
  [true, /50%\r.\[K$/],
  [false, /^$/],
])('a long run draws and clears a bar only on a terminal (%s)', async (isTTY, expected) => {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  let written = '';
  const job = async (progress) => {
    clock.mockReturnValue(1000);
    progress(0.5);
  };
  await withProgressBar(job, { isTTY, write: (text) => (written += text) });
  clock.mockRestore();
  expect(written).toMatch(expected);
});
