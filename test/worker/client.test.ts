import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { WorkerClient } from '../../src/worker/client';

const folder = mkdtempSync(join(tmpdir(), 'reperr-worker-'));
const script = join(folder, 'worker.mjs');
const CANCELLED = { type: 'cancelled' };

beforeAll(async () => {
  const entryPoints = ['test/worker/scripted-worker.ts'];
  await build({ entryPoints, outfile: script, bundle: true, format: 'esm', platform: 'node' });
});
afterAll(() => rmSync(folder, { recursive: true }));

function start(options = {}) {
  const client = new WorkerClient({ script, duty: 'run', grace: 30_000, memoryLimit: () => 32, ...options });
  onTestFinished(() => client.dispose());
  const submit = (key, text, progress?) => client.submit(key, { text, name: key }, progress);
  const thread = async () => (await submit('probe', 'quick')).reply.threadId;
  /** Resolves once the job has reported progress, and so is truly under way. */
  const begin = (key, text) =>
    new Promise((resolve) => {
      const ending = submit(key, text, () => resolve({ ending }));
    });
  return { client, submit, thread, begin };
}

test('a newer text stops a loop that reports progress, and keeps the thread', async () => {
  const { submit, thread, begin } = start();
  const before = await thread();
  const { ending } = await begin('a', 'yield');
  const newer = await submit('a', 'newer');
  expect(await ending).toEqual(CANCELLED);
  expect(newer).toMatchObject({ type: 'done', reply: { text: 'newer', threadId: before } });
});

test('a loop that never yields costs its thread, but not the jobs behind it', async () => {
  const { client, submit, thread } = start({ grace: 50 });
  const before = await thread();
  const stuck = submit('a', 'deaf');
  const other = submit('b', 'other');
  client.cancel('a');
  expect(await stuck).toEqual(CANCELLED);
  const { reply } = await other;
  expect(reply.text).toBe('other');
  expect(reply.threadId).not.toBe(before);
});

test('of a burst of edits only the last is answered', async () => {
  const { submit, thread } = start();
  await thread();
  const endings = await Promise.all(Array.from({ length: 50 }, (_, i) => submit('a', `text ${i}`)));
  expect(endings.pop().reply.text).toBe('text 49');
  expect(endings).toEqual(Array(49).fill(CANCELLED));
});

test('documents take turns, and an edit does not cost a waiting one its place', async () => {
  const { submit, begin } = start();
  await begin('a', 'yield');
  const order = [];
  const jobs = ['b1', 'c1', 'b2', 'a2'].map(async (text) => {
    if ((await submit(text[0], text)).type === 'done') order.push(text);
  });
  await Promise.all(jobs);
  expect(order).toEqual(['b2', 'c1', 'a2']);
});

test('progress is throttled', async () => {
  const fractions = [];
  await start().submit('a', 'slow', (fraction) => fractions.push(fraction));
  expect(fractions.length).toBeGreaterThan(0);
  expect(fractions.length).toBeLessThanOrEqual(4);
});

test('a thrown error is reported, and the thread kept', async () => {
  const { submit, thread } = start();
  const before = await thread();
  expect(await submit('a', 'throw')).toEqual({ type: 'failed', message: 'A slip.' });
  expect(await thread()).toBe(before);
});

test.each([
  ['crash', /crashed: .*JSON/],
  ['exit', /exit code 7/],
  ['hoard', /out of memory at 32 MB.*reperr\.memoryLimit/],
])('a worker that dies (%s) is reported and replaced', async (text, message) => {
  const { submit } = start();
  const [dead, next] = await Promise.all([submit('a', text), submit('b', 'next')]);
  expect(dead).toEqual({ type: 'failed', message: expect.stringMatching(message) });
  expect(next.reply.text).toBe('next');
});

test('a worker that cannot start fails its jobs, and is not started over and over', async () => {
  let starts = 0;
  const { submit } = start({ script: join(folder, 'missing.mjs'), memoryLimit: () => 32 + starts++ });
  const endings = await Promise.all([submit('a', 'one'), submit('b', 'two')]);
  expect(endings.map(({ type }) => type)).toEqual(['failed', 'failed']);
  expect(starts).toBe(1);
});

test('a restart carries the running job over to the new thread', async () => {
  const { client, submit, thread } = start();
  const before = await thread();
  const ending = submit('a', 'slow');
  client.restart();
  expect((await ending).reply.threadId).toBeGreaterThan(before);
});

test('disposing ends every job, and takes no more', async () => {
  const { client, submit, begin } = start();
  const { ending } = await begin('a', 'yield');
  const waiting = submit('b', 'quick');
  client.dispose();
  expect(await Promise.all([ending, waiting, submit('c', 'quick')])).toEqual(Array(3).fill(CANCELLED));
});
