import { expect, test, vi } from 'vitest';
import { withProgressBar } from '../../src/cli/progress-bar';
import { TimeLeft } from '../../src/numerics/time-left';
import { formatTimeLeft } from '../../src/results/progress-text';

/** The estimate at each whole second of a run whose bar is at `fractionAt(seconds)`, reported ten times a second. */
function estimates(seconds, fractionAt) {
  let now = 0;
  const timeLeft = new TimeLeft(() => 5e6 + now);
  const all = Array.from({ length: 10 * seconds }, (_, i) =>
    timeLeft.after(fractionAt((now = 100 * i) / 1000)),
  );
  return all.filter((_, i) => i % 10 === 0);
}

test.each([20, 7200])('at an even pace over %i s it is exact, from the third second on', (total) => {
  const left = estimates(total, (t) => t / total);
  expect(left.slice(0, 3)).toEqual([undefined, undefined, undefined]);
  expect(Math.max(...left.slice(3).map((each, i) => Math.abs(each - (total - 3 - i))))).toBeLessThan(1e-3);
});

test('a bar that moves in steps counts down between them', () => {
  const left = estimates(200, (t) => Math.floor(t / 10) / 20);
  expect(left.slice(0, 20).filter(Boolean)).toEqual([]);
  for (let t = 40; t < 200; t++) expect(left[t]).toBeCloseTo(200 - t, 3);
});

test('a leap at the start is not taken for the pace', () => {
  const left = estimates(100, (t) => (t < 1 ? 0.4 * t : 0.4 + (0.6 * (t - 1)) / 99));
  for (let t = 3; t < 100; t++) expect(left[t]).toBeCloseTo(100 - t, 3);
});

test('there is none for a bar that stands still, and it goes when the bar stops', () => {
  expect(estimates(60, () => 0.1).filter(Boolean)).toEqual([]);
  const left = estimates(100, (t) => Math.min(t, 20) / 100);
  expect(left[20]).toBeCloseTo(80, 3);
  expect(left.slice(30).filter(Boolean)).toEqual([]);
});

test('it follows a run into a step that is ten times slower', () => {
  const left = estimates(110, (t) => (t < 10 ? t / 20 : 0.5 + (t - 10) / 200));
  expect(left[15]).toBeUndefined();
  for (let t = 26; t < 110; t++) expect(left[t]).toBeCloseTo(110 - t, 3);
});

test('a pass that is repeated starts it afresh', () => {
  const left = estimates(60, (t) => (t < 30 ? t / 30 : t / 60));
  expect([left[31], left[34]]).toEqual([undefined, expect.closeTo(26, 3)]);
});

test.each([
  [0.2, 'a few seconds'],
  [13, 'about 15 s'],
  [84, 'about 80 s'],
  [118, 'about 2 min'],
  [1400, 'about 25 min'],
  [3590, 'about 1 h'],
  [7700, 'about 2 h 10 min'],
  [100_000, 'about 28 h'],
])('%d s is "%s left"', (seconds, text) => {
  expect(formatTimeLeft(seconds)).toBe(`${text} left`);
});

async function shown(seconds, stream) {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  const written = [];
  const job = async (progress) => {
    for (; now < 1000 * seconds; now += seconds > 1e4 ? 10_000 : 500) {
      clock.mockClear();
      progress(now / 1000 / seconds);
    }
  };
  await withProgressBar(job, { ...stream, write: (text) => written.push(text) });
  return written;
}

test('a terminal shows it beside the bar, within its width', async () => {
  const written = await shown(200, { isTTY: true, columns: 40 });
  expect(written[0]).toMatch(/^\r░+ 0%$/);
  expect(written[79]).toMatch(/^\r.\[K██░{9} 20%, about 3 min left$/);
});

test('a log gets a line now and then, and none from a short run', async () => {
  expect(await shown(29)).toEqual([]);
  expect(await shown(100)).toEqual([
    'reperr: after 30 s, 30%, about 70 s left\n',
    'reperr: after 60 s, 60%, about 40 s left\n',
    'reperr: after 90 s, 90%, about 10 s left\n',
  ]);
  expect((await shown(86_400)).length).toBeLessThan(170);
});
