import { afterEach, expect, onTestFinished, test } from 'vitest';
import { runShard } from '../../src/engine/shards/run';
import { KINDS } from '../../src/kinds/registry';
import { InputError } from '../../src/language/input-error';
import { LIMITS } from '../../src/language/limits';
import { noProgress } from '../../src/numerics/progress';
import { refusalOf, run } from '../support/run';
import { registerToyKind, toyExperiment } from '../support/toy-kind';

registerToyKind();
const { resultNumbers } = LIMITS;
afterEach(() => Object.assign(LIMITS, { resultNumbers }));

/** Under a limit of 20,000, the toy holds `size(curve)` numbers a point, and cannot say so beforehand. Gives the points that ran. */
async function sized(size) {
  Object.assign(LIMITS, { resultNumbers: 20_000 });
  const [load, ran] = [KINDS.toy, []];
  const { default: toy } = await load();
  const sizedRun = (experiment, context) => {
    ran.push(experiment.curve.width);
    const result = toy.run(experiment, context);
    result.cases[0].values = { list: new Float64Array(size(experiment.curve)) };
    return result;
  };
  KINDS.toy = async () => ({ default: { ...toy, size: undefined, run: sizedRun } });
  onTestFinished(() => void (KINDS.toy = load));
  return ran;
}

const range = (to) => ({ from: 1, to, step: 1 });
const WIDTHS = toyExperiment({ sweep: { 'curve.width': range(100) } });

test('a sweep that is twice too large is refused after its first, middle and last points', async () => {
  const ran = await sized(() => 400);
  expect(await refusalOf(WIDTHS)).toMatchObject({
    cause: expect.stringContaining('limit of 20,000 numbers'),
    fix: expect.stringContaining('at most 50 points'),
  });
  expect(ran).toEqual([1, 50, 100]);
});

test('so is each of its shards, though a shard alone would fit', async () => {
  const ran = await sized(() => 400);
  const request = { text: JSON.stringify(WIDTHS), name: '' };
  const reply = await runShard(
    request,
    { index: 2, count: 10 },
    { experimentPath: 'e', resultPath: 'r' },
    noProgress,
  );
  expect([reply.problems[0].cause, ran]).toEqual([expect.stringContaining('limit of'), [2, 1, 50, 100]]);
});

test('so is one that starts small and grows along two axes', async () => {
  const ran = await sized(({ width, centre }) => 4 * width * centre + 4);
  await refusalOf(toyExperiment({ sweep: { 'curve.width': range(20), 'curve.centre': range(20) } }));
  expect(ran).toHaveLength(5);
});

test.each([
  ['is exactly at the limit', () => 200],
  ['starts large and shrinks', ({ width }) => Math.floor(3000 / width)],
  ['is large only at its ends', ({ width }) => (width % 99 === 1 ? 5000 : 10)],
])('a sweep that fits runs, even if it %s', async (_, size) => {
  await sized(size);
  expect((await run(WIDTHS)).cases).toHaveLength(100);
});

test('a small sweep runs no point twice', async () => {
  const ran = await sized(() => 5);
  await run(WIDTHS);
  expect(ran).toHaveLength(100);
});

test('the first point to be refused is still the one that is named', async () => {
  await sized(({ width }) => {
    if (width > 2) throw new InputError('curve.centre', `At ${width}.`, 'Move it.');
    return 400;
  });
  expect((await refusalOf(WIDTHS)).cause).toBe('At 3.');
});
