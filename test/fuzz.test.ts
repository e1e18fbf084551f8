/** Damaged input ends in a sound result or a clear refusal. Formulas and DART files also have tests of their own. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { completeAt } from '../src/assist/complete';
import { inspectExperiment } from '../src/assist/inspect';
import { slidersOf } from '../src/assist/sliders';
import { DataError } from '../src/data/data-file';
import { runExperiment } from '../src/engine/run';
import { saveExperiment } from '../src/engine/save';
import { compareResults } from '../src/results/compare';
import { parseResult } from '../src/results/parse';
import { reportHtml } from '../src/results/report';
import { cycleFiles, CYCLES } from './support/cycles';
import { dartText, syntheticSequence } from './support/dart-file';
import { mutations } from './support/mutate';
import { scratchFolder } from './support/scratch';

const LONG = { timeout: 120_000 * Number(process.env.FUZZ ?? 1) };
/** "Is undefined" is said of a formula; anywhere else the word has leaked from the code. */
const UNSOUND = /NaN|Infinity|(?<!is )undefined|\[object/;
const leakIn = (text) =>
  UNSOUND.test(text) && text.slice(Math.max(0, text.search(UNSOUND) - 150), text.search(UNSOUND) + 50);

/** A valid run may be long. It is cancelled after so many reports of progress, as the editor would cancel it. */
class Cancelled extends Error {}
function cancelling(reports = 400) {
  return (fraction) => {
    if (Number.isNaN(fraction)) throw new Error('The progress is NaN.');
    if (--reports < 0) throw new Cancelled();
  };
}

function checkReply(reply, text, input) {
  if (!reply.ok) {
    const [{ cause, fix, offset, length, line }] = reply.problems;
    expect([cause, fix].every(Boolean) && line >= 1 && offset + length <= text.length + 1, input).toBe(true);
    if (!UNSOUND.test(input)) expect(cause + fix, input).not.toMatch(UNSOUND);
    return 'refused';
  }
  const json = JSON.stringify(reply.result, (_, value) =>
    typeof value === 'number' && !Number.isFinite(value) ? 'NaN' : value,
  );
  const shown = json + reportHtml(reply.result, '');
  if (!UNSOUND.test(input)) expect(leakIn(shown), input).toBe(false);
  return 'ran';
}

async function attempt(text, folder, input = text) {
  try {
    return checkReply(await runExperiment({ text, name: 'fuzz', folder }, cancelling()), text, input);
  } catch (error) {
    if (error instanceof Cancelled) return 'cancelled';
    throw error.name === 'AssertionError' ? error : new Error(`${error.stack}\n${input}`);
  }
}

const QUICK = [
  'smoother-corrected',
  'two-attractor-paper',
  'resolution-weights',
  'tuning-cycle',
  'departures-levels',
  'field-transfer',
];
const examples = process.env.FUZZ
  ? readdirSync('examples').flatMap((file) => /(.*)\.reperr\.json$/.exec(file)?.[1] ?? [])
  : QUICK;

test.each(examples)('the experiment %s', LONG, async (name) => {
  const endings = new Set();
  const whole = readFileSync(`examples/${name}.reperr.json`, 'utf8').replace(/\/\/.*\n/g, '');
  for (const text of mutations(whole, name, 30)) {
    const request = { text, name, folder: resolve('examples') };
    await Promise.all([
      inspectExperiment(request),
      slidersOf(text),
      completeAt({ ...request, offset: text.length >> 1 }),
    ]);
    endings.add(await attempt(text, request.folder));
  }
  expect(endings).toContain('refused');
  expect(endings.size).toBeGreaterThan(1);
});

test('a formula', LONG, async () => {
  const endings = new Set();
  for (const formula of mutations(
    '(1 + k^2)^(-5/6) * exp(-k/3) + min(k, 2)/sqrt(7 + abs(sin(pi*k)))',
    'formula',
    200,
  )) {
    const truth = { points: 16, spectrum: { shape: 'formula', formula } };
    endings.add(await attempt(JSON.stringify({ kind: 'smoother', truth, model: { points: 8 } })));
  }
  expect(endings).toEqual(new Set(['ran', 'refused']));
});

const stations = {
  kind: 'cross-validation',
  data: CYCLES.data,
  filter: { channel: [0, 1, 2, 3] },
  removeMean: 'group',
  correlation: { shape: 'soar', length: 300 },
  ratio: 1,
};
const someRows = () =>
  readFileSync(join(cycleFiles(scratchFolder(), 1), '1.csv'), 'utf8')
    .split('\n')
    .slice(0, 25)
    .join('\n');

test.each([
  ['a table of departures', CYCLES, someRows, 150],
  ['a table of stations', stations, someRows, 25],
  ['a DART file', { ...CYCLES, matrix: undefined }, () => dartText(syntheticSequence(6)), 100],
])('%s', LONG, async (name, experiment, content, trials) => {
  const folder = scratchFolder();
  const endings = new Set();
  for (const damaged of mutations(content(), name, trials)) {
    writeFileSync(join(folder, 'a.csv'), damaged);
    endings.add(await attempt(JSON.stringify(experiment), folder, damaged));
  }
  expect([...endings]).toEqual(expect.arrayContaining(['ran', 'refused']));
});

test.each(['smoother', 'departures'])('a saved %s result', LONG, async (kind) => {
  const folder = cycleFiles(scratchFolder(), 1);
  const smoother = {
    kind,
    truth: { points: 8, spectrum: { shape: 'gaussian', alpha: 0.1 } },
    model: { points: 4 },
  };
  const text = JSON.stringify(kind === 'smoother' ? smoother : CYCLES);
  const { content } = await saveExperiment(
    { text, name: kind, folder },
    { resultPath: join(folder, 'saved') },
  );
  const whole = parseResult(content, 'whole');
  const endings = new Set();
  for (const damaged of mutations(content, kind, 60)) {
    try {
      const saved = parseResult(damaged, 'damaged');
      const pages =
        reportHtml(saved, '') + reportHtml(compareResults(whole, saved, { names: ['a', 'b'] }).result, '');
      if (!UNSOUND.test(damaged)) expect(leakIn(pages)).toBe(false);
      endings.add('opened');
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      endings.add('refused');
    }
  }
  expect(endings).toEqual(new Set(['opened', 'refused']));
});
