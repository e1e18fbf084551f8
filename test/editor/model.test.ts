import { afterEach, expect, test, vi } from 'vitest';
import { ExperimentModel } from '../../src/editor/model';
import { statusText } from '../../src/editor/status-text';

/** Jobs that end when the test says so, even after they have been superseded. */
function manualJobs() {
  const jobs = [];
  const cancelled = [];
  return {
    jobs,
    cancelled,
    submit: (_key, request, progress) => new Promise((end) => jobs.push({ request, progress, end })),
    cancel: (key) => cancelled.push(key),
    async answer(index, reply, milliseconds = 1) {
      jobs[index].end({ type: 'done', reply, milliseconds });
      await new Promise(setImmediate);
    },
  };
}

afterEach(() => vi.useRealTimers());

function setUp(pace) {
  const [run, inspect] = [manualJobs(), manualJobs()];
  const model = new ExperimentModel(
    'key',
    { text: 'one', name: 'n', revision: 1 },
    { run, inspect },
    pace && (() => pace),
  );
  const edit = (text, revision) => model.update({ text, name: 'n', revision });
  return { model, run, inspect, edit };
}

const good = (title) => ({ ok: true, result: { title } });
const problem = (offset) => ({ offset, length: 1, cause: 'Wrong.' });

test('an experiment is always inspected, but run only while it is watched', () => {
  const { model, run, inspect, edit } = setUp();
  edit('two', 2);
  expect([inspect.jobs.length, run.jobs.length]).toEqual([2, 0]);
  const [first, second] = [model.watch(), model.watch()];
  expect(run.jobs.map(({ request }) => request.text)).toEqual(['two']);
  first.dispose();
  first.dispose();
  expect(run.cancelled).toEqual([]);
  second.dispose();
  expect([run.cancelled, model.status]).toEqual([['key'], undefined]);
});

test('the result and progress of an older text are never shown', async () => {
  const { model, run, edit } = setUp();
  model.watch();
  edit('two', 2);
  run.jobs[0].progress(0.9);
  await run.answer(0, good('old'));
  expect([model.status, model.shown]).toEqual([{ state: 'running' }, undefined]);
  await run.answer(1, good('new'));
  expect([model.status.state, model.shown]).toEqual(['current', { result: { title: 'new' }, revision: 2 }]);
});

test('a long run tells the time left', () => {
  const { model, run } = setUp();
  const clock = vi.spyOn(performance, 'now');
  model.watch();
  for (let second = 0; second <= 10; second++) {
    clock.mockReturnValue(1000 * second);
    run.jobs[0].progress(second / 40);
  }
  expect(statusText(model.status)).toBe('Running… 25%, about 30 s left');
});

test('a result is not current once the text has changed unwatched', async () => {
  const { model, run, edit } = setUp();
  const settled = model.settled();
  await run.answer(0, good('old'));
  expect((await settled).state).toBe('current');
  edit('two', 2);
  expect([model.status, run.jobs.length]).toEqual([undefined, 1]);
});

test('broken text keeps the last good result, and its problems are listed once', async () => {
  const { model, run, inspect, edit } = setUp();
  model.watch();
  await run.answer(0, good('old'));
  edit('broken', 2);
  await inspect.answer(1, { problems: [problem(1)] });
  await inspect.answer(0, { problems: [problem(9)] });
  await run.answer(1, { ok: false, problems: [problem(1), problem(2)] });
  expect([model.status.state, model.shown.revision]).toEqual(['invalid', 1]);
  expect(model.problems).toEqual([problem(1), problem(2)]);
});

test("a run's problems are withdrawn when the same text runs well", async () => {
  const { model, run, inspect } = setUp();
  let squiggles;
  model.onChange((change) => change === 'problems' && (squiggles = model.problems));
  model.watch();
  await inspect.answer(0, { problems: [] });
  await run.answer(0, { ok: false, problems: [problem(3)] });
  expect(squiggles).toEqual([problem(3)]);
  model.run();
  await run.answer(1, good('mended'));
  expect(squiggles).toEqual([]);
});

test('a cancelled run stays cancelled until the next edit, which keeps the chosen case', async () => {
  const { model, run, edit } = setUp();
  model.watch();
  model.select({ n: 8 });
  model.cancel();
  await run.answer(1, good('late'));
  edit('one', 2);
  expect([model.status, model.shown]).toEqual([{ state: 'cancelled' }, undefined]);
  edit('two', 3);
  expect(run.jobs[2].request).toMatchObject({ text: 'two', select: { n: 8 } });
});

function paced(pace = {}) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  return setUp({ onType: true, costlyMilliseconds: 3000, ...pace });
}

test('a run that nobody asked for gives up once it proves costly, but one for a panel goes on', () => {
  const { model, run } = paced();
  model.watch('passing');
  vi.advanceTimersByTime(3000);
  expect([model.status.reason, run.cancelled]).toEqual([expect.stringContaining('over 3 s'), ['key']]);
  model.watch();
  vi.advanceTimersByTime(60_000);
  expect([model.status.state, run.jobs.length]).toEqual(['running', 2]);
});

test('after a costly run an edit waits, unless it has made the experiment cheap', async () => {
  const { model, run, edit } = paced();
  model.watch();
  await run.answer(0, good('slow'), 8000);
  edit('two', 2);
  vi.advanceTimersByTime(250);
  expect(model.status.reason).toContain('about 8 s');
  edit('three', 3);
  await run.answer(2, good('quick'), 5);
  edit('four', 4);
  vi.advanceTimersByTime(2000);
  expect(model.status.state).toBe('running');
});

test('with runs on edits off, only a request runs', async () => {
  const { model, run, edit } = paced({ onType: false });
  model.watch('passing');
  edit('two', 2);
  expect([model.status.state, run.jobs.length]).toEqual(['waiting', 0]);
  const settled = model.settled();
  await run.answer(0, good('asked'));
  expect((await settled).state).toBe('current');
});
