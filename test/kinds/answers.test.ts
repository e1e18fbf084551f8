/** The answers of the kinds that read no data, where the truth is known. */
import { describe, expect, test } from 'vitest';
import { answered, shown } from '../support/answers';
import { BASES, errors } from '../support/idealised';

const asking = (kind) => (more) => answered({ kind, ...BASES[kind], ...more });

describe('two-attractor', () => {
  const ask = asking('two-attractor');

  test('the variance is that of x1 given the mean of x1 and x2', async () => {
    // 2 − 1.5²/1.75 = 5/7, beside an instrument variance of 1.
    const { text, numbers, main } = await ask();
    expect(text).toContain('a representation variance of 0.714: 42% of its whole');
    expect([numbers[0], main.id]).toEqual([expect.closeTo(5 / 7, 12), 'conversion']);
  });

  test.each([
    [{ map: [[1, 0]] }, /fixes what the observation sees, so it has no representation error/],
    [{ map: ['x1^3 + x1'], forecastState: [0.5], samples: 20_000 }, /fixes what the observation sees/],
    [{ map: ['x1^2'], forecastState: [-1], samples: 2000 }, /is only extrapolated/],
    [
      {
        map: [
          [1, 1],
          [2, 2],
        ],
        forecastState: [1, 0],
      },
      /share the nearest possible forecast state/,
    ],
    [
      { sweep: { 'truth.covariance.0.0': [2, 4] } },
      /from 0\.714 with a truth covariance \(1, 1\) of 2 to 1\.22 with/,
    ],
    [{ sweep: { 'observations.errorCovariance.0.0': [1, 2] } }, /the posterior variance runs from/],
    [{ sweep: { 'truth.mean.0': [0, 5] } }, /the representation variance stays at 0\.714\.$/],
  ])('%j', async (more, words) => expect((await ask(more)).text).toMatch(words));
});

describe('smoother', () => {
  const ask = asking('smoother');
  const white = { points: 36, spectrum: { shape: 'gaussian', alpha: 0 } };

  test('a model with 9 of 36 equal waves misses three quarters', async () => {
    // At the model's own points the gains are 1/8 and 1/5, which leave 7/32 and 23/100 of the forecast's 1/4.
    const { text, numbers, main } = await ask({ truth: white, model: { points: 9 } });
    expect(text).toMatch(
      /^Representation error is 75% of the true variance, and .* 5\.1% above the optimal one\.$/,
    );
    expect(numbers).toEqual([0.75, 7 / 32, 0.23].map((value) => expect.closeTo(value, 12)));
    expect(main.id).toBe('states');
  });

  test.each([
    [{ model: { points: 32 } }, /^There is no representation error, and .* about as well/, 'states'],
    [
      { model: { points: 32, beta: 0.3 }, observations: { count: 32 } },
      /^There is no representation error, yet/,
      'gain-errors',
    ],
    [{ simulation: { samples: 50 } }, /simulated innovations give/, 'simulation'],
    [{ model: { points: 8, transfer: { shape: 'box' } } }, /^Representation error is/, 'kernel'],
    [
      { sweep: { 'observations.sigma': [0.1, 1, 3] } },
      /costs most with an instrument error of 0\.1,/,
      'analysis-error',
    ],
    [
      { sweep: { 'model.points': [5, 9, 17, 32] } },
      /from 0 with 32 model points to [\d.]+ with 5 model/,
      'error-variances',
    ],
    [
      { sweep: { 'model.beta': [0, 0.3] } },
      /variance that innovations show runs from .* of 0 to/,
      'covariance',
    ],
  ])('%j', async (more, words, figure) => {
    const { text, main } = await ask(more);
    expect([text, main.id]).toEqual([expect.stringMatching(words), figure]);
  });

  test('overlaid cases keep the colour of their quantity', async () => {
    const looks = async (more) =>
      (await ask(more)).figures
        .find(({ id }) => id === 'covariance')
        .series.map(({ colour, dash }) => [colour, dash]);
    const [[truth], [forecast]] = await looks();
    expect(await looks({ sweep: { 'model.points': [8, 16] } })).toEqual([
      [truth, undefined],
      [forecast, 'solid'],
      [forecast, 'dashed'],
    ]);
  });
});

describe('resolution', () => {
  const ask = asking('resolution');
  const WIDTH = 'observations.footprint.width';
  const least = (cases, name) => cases.reduce((a, b) => (b.values[name] < a.values[name] ? b : a));

  test('white errors at the model points halve the variance', async () => {
    const { text, next } = await ask({ truth: { truncation: 9, sigma: 0 }, observations: {} });
    expect(text).toMatch(/19 observations take the rms error from 1 to 0\.707 .* does about as well\.$/);
    expect(next).toBeUndefined();
  });

  test('the sweep that it offers finds the best footprint', async () => {
    const { text, cases, numbers, main } = await (await ask({ observations: { count: 24 } })).follow();
    const width = least(cases, 'analysisRms.simplifiedFull').at[WIDTH];
    expect(text).toMatch(`The best footprint is ${width} km with a point operator`);
    expect([numbers[0], main.id]).toEqual([width, 'analysis-error']);
  });

  test('where a diagonal R costs, the sweep that it offers finds a spacing that does better', async () => {
    const dense = await ask({
      truth: { truncation: 9, sigma: 0 },
      observations: { count: 60, ...errors(1, 400) },
      background: errors(1, 800),
    });
    expect([dense.next.label, dense.main.id]).toEqual(['Sweep the thinning', 'scheme-errors']);
    const { text, cases, numbers } = await dense.follow();
    const { values } = least(cases, 'analysisRms.simplifiedDiagonal');
    expect(text).toMatch(`The best spacing is ${shown(values.spacing)} km`);
    expect(numbers[1]).toBeLessThan(dense.numbers[1]);
  });

  test('a flat curve has no best footprint', async () => {
    expect((await ask({ sweep: { [WIDTH]: [0, 1, 2] } })).text).toMatch(/^The footprint hardly matters/);
  });

  test('each family has its line in the table, which names a best at the end', async () => {
    const { text, groups, cases } = await ask({
      sweep: { 'observations.count': [19, 190], [WIDTH]: [0, 100, 200] },
    });
    expect(groups.lines.map((line) => cases[line.case])).toEqual(
      [cases.slice(0, 3), cases.slice(3)].map((family) => least(family, 'analysisRms.simplifiedFull')),
    );
    expect(groups.lines[0]).toMatchObject({ name: 'N = 19', verdict: 'The widest tried', tone: 'caution' });
    expect(text).toMatch(/but at an end of the sweep in 1 of them\.$/);
  });
});

describe('tuning', () => {
  const ask = asking('tuning');
  const pair = (background, observations) => ({ background, observations });

  test.each([
    [{}, /can be trusted here: .* of the actual 2 and 1\.$/, 'good'],
    [
      { assumed: pair(errors(2, 150), errors(1, 0)) },
      /mislead here: .* because an assumed correlation is wrong/,
      'caution',
    ],
    [{ assumed: pair(errors(2, 400), errors(0, 0)) }, /cannot move an assumed error of 0/, 'caution'],
    // The guess is right, and the diagnostics cannot show it.
    [
      { actual: pair(errors(1, 0), errors(2, 0)), assumed: pair(errors(1, 0), errors(2, 0)) },
      /first guess decides/,
      'caution',
    ],
    [
      { sweep: { 'assumed.background.correlation.length': [150, 400] } },
      /in 1 of the 2 cases, .* length of 150 km\.$/,
      'caution',
    ],
    [{ sweep: { 'assumed.background.sigma': [1, 2, 3] } }, /within 2% in every case\.$/, 'good'],
    [{ cycle: { cycles: 2 } }, /they show that the gain is wrong/, undefined],
    [{ cycle: { cycles: 2 }, assumed: BASES.tuning.actual }, /they show no fault/, undefined],
    [
      { subsets: { sets: [{ spacing: 1000, actual: errors(1, 0) }] }, assumed: BASES.tuning.actual },
      /finds every set's/,
      'good',
    ],
  ])('%j', async (more, words, tone) => {
    const result = await ask(more);
    expect([result.text, result.tone]).toEqual([expect.stringMatching(words), tone]);
  });

  test("a sweep of a set's assumed error has no miss where that is right", async () => {
    const sets = [{ spacing: 1000, actual: errors(1, 0), assumed: errors(1, 0) }];
    const sweep = { 'subsets.sets.0.assumed.sigma': [1, 3] };
    const { text } = await ask({ subsets: { sets }, assumed: BASES.tuning.actual, sweep });
    expect(text).toMatch(
      /runs from 0% with an assumed set error of 1 to [\d.]+% with an assumed set error of 3\.$/,
    );
  });

  test('the iterations that it offers are enough', async () => {
    const early = await ask({ iterations: 1 });
    expect(early.text).toMatch(
      `not yet converged: after 1 iteration the observation error is ${shown(early.values.sigmaO[1])},`,
    );
    expect((await early.follow()).tone).toBe('good');
  });

  test('with the right gain, first order doubles the impact or misses it', async () => {
    const { numbers, text, main } = await ask({ impact: { samples: 2 }, assumed: BASES.tuning.actual });
    expect(numbers.slice(1)).toEqual([expect.closeTo(2 * numbers[0], 12), 0]);
    expect([text, main.id]).toEqual([expect.stringMatching(/and 0 at the analysis\.$/), 'impact']);
  });
});
