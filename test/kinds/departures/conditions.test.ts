// Synthetic departures with known errors: each warning where it belongs, and nowhere else.
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../src/numerics/random';
import { average, onTables, runTables } from '../../support/departures';
import { refusalOf } from '../../support/run';

const codesOf = ({ cases }) => [
  ...new Set(cases.flatMap(({ warningDetails = [] }) => warningDetails.map(({ code }) => code))),
];
const textOf = ({ findings }) => findings.map(({ text }) => text).join(' ');

/** A scalar analysis of each row. `actual` and `assumed` give σ_o and σ_b, and the truth has a variance of 4. */
function simulate(
  count,
  { actual = () => [1, 1], assumed = actual, calibrated = false, mean = 0, seed = 1 } = {},
) {
  const random = createRandom(seed);
  return Array.from({ length: count }, (_, i) => {
    const [[o, b], [sigmaO, sigmaB]] = [actual(i), assumed(i)];
    const error = b * random.normal();
    const state = mean + Math.sqrt(calibrated ? 4 - b * b : 4) * random.normal();
    const [truth, background] = calibrated ? [state - error, state] : [state, state + error];
    const observation = truth + o * random.normal();
    const omb = observation - background;
    return { observation, omb, oma: (omb * sigmaO ** 2) / (sigmaO ** 2 + sigmaB ** 2), sigmaO, sigmaB };
  });
}

const sound = simulate(3000);
const varied = (i) => [0.5 + (i % 7) / 4, 1];

describe('the factor', () => {
  test('is a diagnosis with its condition, beside that of σ_b', async () => {
    // σ_o is right and σ_b twice too large, so a fifth of the variance of O−B goes to σ_o².
    const result = await runTables([simulate(3000, { assumed: () => [1, 2] })], { instrumentError: 0.3 });
    const { factor, factorB } = result.cases[0].values;
    expect([factor, factorB]).toEqual([0, 1].map(() => expect.closeTo(Math.sqrt(0.4), 1)));
    expect(textOf(result)).toMatch(
      /if B is right and errors are uncorrelated, σ_o is diagnosed as 0\.6\d+ times the assigned, and σ_b is diagnosed as .*: 0\.6\d+ times the assigned 2\./,
    );
    expect(textOf(result)).toMatch(/representation error is diagnosed as [\d.]+, if B is right/);
    expect(JSON.stringify(result)).not.toMatch(/multiply/i);
  });

  test('gets no green tone for agreeing, and 40 sound groups get no warning', async () => {
    const rows = simulate(10_000, { actual: varied }).map((row, i) => ({ ...row, channel: i % 40 }));
    const result = await runTables([rows]);
    expect(codesOf(result)).toEqual([]);
    expect(result.findings.filter(({ tone }) => tone === 'good')).toEqual([]);
    expect(textOf(result)).not.toContain('together they are');
  });

  test('a wrong B invents a correlation between channels, and the finding says so', async () => {
    // R = I. Background errors correlate 0.8, but the analysis takes B = I, so E[abᵀ] = (B + R)/2.
    const random = createRandom(2);
    const rows = Array.from({ length: 2000 }, (_, profile) => {
      const shared = Math.sqrt(0.8) * random.normal();
      return [1, 2].map((channel) => {
        const omb = shared + Math.sqrt(0.2) * random.normal() + random.normal();
        return { profile, channel, omb, oma: omb / 2 };
      });
    }).flat();
    const result = await runTables([rows], { matrix: {} });
    const r = result.cases[0].values['matrix.desroziers'];
    expect(r[0][1] / Math.sqrt(r[0][0] * r[1][1])).toBeCloseTo(0.4, 1);
    expect(textOf(result)).toMatch(/correlations are diagnosed, if B is right.*a wrong B invents them/);
    expect(result.figures.find(({ id }) => id === 'matrix-correlation').caption).toContain('a wrong B');
  });
});

describe('rows chosen by their own errors', () => {
  // A narrow range of O−B has less variance than the assigned σ_b², which has a warning of its own.
  const withoutB = sound.map((row) => ({ ...row, sigmaB: undefined }));
  const valueOf = {
    observation: (row) => row.observation,
    background: (row) => row.observation - row.omb,
    midpoint: (row) => row.observation - row.omb / 2,
  };

  // Each slope is cov(value, O−B)/var(value).
  test.each([
    ['equal errors', {}, { observation: 0.2, background: -0.2, midpoint: 0 }],
    [
      'a good background',
      { actual: () => [1, 0.2] },
      { observation: 0.2, background: -0.01, midpoint: 0.11 },
    ],
    ['a calibrated one', { calibrated: true }, { observation: 0.4, background: 0, midpoint: 0.29 }],
  ])('with %s, bins invent the bias that the manual gives', async (_, options, slopes) => {
    const rows = simulate(8000, options);
    for (const [role, slope] of Object.entries(slopes)) {
      const result = await runTables([rows], { groupBy: [{ role, edges: [0] }] });
      const values = rows.map(valueOf[role]);
      const [low, high] = [values.filter((value) => value < 0), values.filter((value) => value >= 0)];
      expect(result.cases.map(({ at, values }) => [at[role], values.count])).toEqual([
        ['below 0', low.length],
        ['from 0', high.length],
      ]);
      const rise = result.cases[1].values.meanOmb - result.cases[0].values.meanOmb;
      expect(Math.abs(rise / (average(high) - average(low)) - slope), role).toBeLessThan(0.03);
      expect(codesOf(result).includes('bins-of-observation')).toBe(role === 'observation');
    }
  });

  test.each([
    ['observation', 'bins-of-observation'],
    ['analysis', 'bins-of-observation'],
    ['omb', 'bins-of-departure'],
    ['oma', 'bins-of-departure'],
  ])('bins of %s get one warning with an offer, and no conclusion', async (role, code) => {
    const result = await runTables([withoutB], { groupBy: [{ role, edges: [-1, 1] }] });
    expect(codesOf(result)).toEqual([code]);
    expect(result.cases[0].warnings[0]).toMatch(/"background".*"midpoint"/);
    expect(textOf(result)).not.toMatch(/times the assigned|has a bias/);
  });

  test('the midpoint of two angles lies the short way round', async () => {
    const table = 'observation,background\n20,350\n340,10\n100,120\n';
    const { cases } = await runTables([table], {
      data: { period: 360 },
      groupBy: [{ role: 'midpoint', width: 5 }],
    });
    expect(cases.map(({ at }) => at.midpoint)).toEqual(['5 to 10', '110 to 115', '355 to 360']);
  });

  test('the midpoint needs the observation, and yields to a column of that name', async () => {
    const groupBy = [{ role: 'midpoint', width: 1 }];
    expect((await refusalOf(...onTables(['omb\n1\n'], { groupBy }))).cause).toContain('no observation');
    const { cases } = await runTables(['omb,m\n1,7\n'], { groupBy, data: { extra: { midpoint: 'm' } } });
    expect(cases[0].at).toEqual({ midpoint: '7 to 8' });
  });

  test.each([
    [{ observation: { min: 0 } }, ['filter-by-error']],
    [{ omb: { min: -2, max: 2 } }, ['filter-by-error', 'cut-tails']],
    [{ observation: { min: -99 }, oma: { max: 99 } }, []],
  ])('the filter %j gets %j', async (filter, codes) => {
    expect(codesOf(await runTables([withoutB], { filter }))).toEqual(codes);
  });

  test('dividing by the observation invents a bias where errors are large, and the mean of the two does not', async () => {
    const relative = async (relativeTo, mean) => {
      const rows = simulate(3000, { mean, actual: () => [1.5, 1.5] }).map(({ observation, omb }) => ({
        observation,
        omb,
      }));
      const result = await runTables([rows], { data: { relativeTo } });
      const { meanOmb, varOmb } = result.cases[0].values;
      return [
        Math.abs(meanOmb) > 0.06 * Math.sqrt(varOmb),
        codesOf(result).includes('relative-to-observation'),
      ];
    };
    expect(await relative('observation', 12)).toEqual([true, true]);
    expect(await relative('background + omb', 12)).toEqual([true, true]);
    expect(await relative('(observation + background)/2', 12)).toEqual([false, false]);
    expect(await relative('observation', 300)).toEqual([false, false]);
  });
});

describe('cut tails', () => {
  const lossIn = ({ cases }) => Number(/about ([\d.]+)% too low/.exec(cases[0].warnings.join())[1]);

  test('are found with or without the rejected rows, over files, and not once those rows are included', async () => {
    const flagged = sound.map((row) => ({ ...row, qc: Number(Math.abs(row.omb) > 2 * Math.SQRT2) }));
    const passed = flagged.filter(({ qc }) => qc === 0);
    const [kept, gone] = [
      await runTables([flagged], { data: { goodQc: [0] } }),
      await runTables([passed.slice(0, 999), passed.slice(999)]),
    ];
    for (const result of [kept, gone]) expect(Math.abs(lossIn(result) - 12)).toBeLessThanOrEqual(2);
    expect(kept.cases[0].warnings.join()).toMatch(/O−B ends sharply at −2.8\d* and 2.8.*"rejected"/);
    expect(textOf(gone)).toContain('which the cut tails may explain');
    expect(
      codesOf(await runTables([flagged], { data: { goodQc: [0], include: ['rejected'] } })),
    ).not.toContain('cut-tails');
  });

  test.each([
    ['(O−B)/σ_o', (row) => 2.2 * row.sigmaO],
    ['(O−B)/√(σ_o² + σ_b²)', (row) => 2 * Math.hypot(row.sigmaO, row.sigmaB)],
  ])('are found in %s', async (scale, limit) => {
    const rows = simulate(4000, { actual: (i) => [1 + (i % 7) / 4, 0.2 + (i % 5) / 4] });
    const { cases } = await runTables([rows.filter((row) => Math.abs(row.omb) < limit(row))]);
    expect(cases[0].warnings.join()).toContain(`${scale} ends sharply`);
  });
});

test.each([
  ['counts the bias', sound.map((row) => ({ ...row, omb: row.omb + 2, oma: row.oma + 1 }))],
  ['The assigned σ_o varies', sound.map((row, i) => ({ ...row, sigmaO: i % 2 ? 0.7 : 2 }))],
  [
    'no assigned σ_o',
    simulate(3000, { actual: (i) => [1 + (i % 2), 1] }).map((row, i) => ({
      ...row,
      sigmaO: i % 2 ? undefined : 1,
    })),
  ],
])('a factor that disagrees with s_o² is explained: %s', async (cause, rows) => {
  const { warnings } = (await runTables([rows])).cases[0];
  expect(warnings.find((text) => text.includes('the factor for σ_o disagree'))).toContain(cause);
});

test('DFS outside 0 and the rows is impossible, unless noise explains it', async () => {
  const warned = async (rows) =>
    (await runTables([rows])).cases[0].warnings.find((text) => text.includes('impossible'));
  expect(await warned(sound.map((row) => ({ ...row, omb: row.oma, oma: row.omb })))).toContain('swapped');
  expect(await warned(sound.map((row) => ({ ...row, sigmaO: 0.3 })))).toContain('far too small');
  // Increments that other observations made leave these rows a DFS of 0, and nearly exact ones a DFS of 1 each.
  const random = createRandom(4);
  const ignored = sound.map((row, i) => ({
    channel: i % 30,
    sigmaO: 1,
    oma: row.omb,
    omb: row.omb + random.normal() / 2,
  }));
  const exact = simulate(3000, { actual: () => [0.05, 1] }).map((row, i) => ({ ...row, channel: i % 30 }));
  for (const rows of [ignored, exact]) {
    const result = await runTables([rows]);
    expect(result.cases.some(({ values }) => values.dfs < 0 || values.dfs > values.count)).toBe(true);
    expect(codesOf(result)).not.toContain('impossible-dfs');
  }
});

test.each([[true], [false]])('a handful of rows gets no conclusion, with O−A: %s', async (paired) => {
  const rows = simulate(40, { assumed: () => [0.1, 0.1] }).map(({ omb, oma, ...rest }, i) => ({
    ...rest,
    channel: i % 2,
    omb: omb + 9,
    ...(paired && { oma }),
  }));
  const result = await runTables([rows], { instrumentError: 0.05 });
  expect(codesOf(result)).toEqual(paired ? ['few-rows'] : ['no-analysis', 'few-rows']);
  expect(textOf(result)).toContain('20 rows: too few to conclude anything');
  expect(textOf(result)).not.toMatch(/σ_o|bias/);
  expect(result.figures.map(({ id }) => id)).not.toContain('factor');
});

test('an O−A that is O−B, or 0, in every row is no analysis; a small gain is one', async () => {
  const warned = async (share) => {
    const result = await runTables([sound.slice(0, 100).map((row) => ({ ...row, oma: share * row.omb }))]);
    return codesOf(result).includes('trivial-analysis') && result.cases[0].warnings.join();
  };
  expect(await warned(1)).toContain('O−A equals O−B in every row');
  expect(await warned(0)).toContain('O−A is 0 in every row');
  expect([await warned(0.999), await warned(0.001)]).toEqual([false, false]);
});

test('a cut in units of σ_o is found across files that each assign one σ_o', async () => {
  const files = [1, 1, 3].map((sigma, seed) =>
    simulate(1000, { actual: () => [sigma, sigma], seed: seed + 1 }).filter(
      ({ omb }) => Math.abs(omb) < 2.4 * sigma,
    ),
  );
  expect((await runTables(files)).cases[0].warnings.join()).toMatch(
    /\(O−B\)\/σ_o ends sharply at −2\.[34]\d* and 2\.[34]/,
  );
});

test('an O−B that never varies is said to, and its rounding is not taken for error that lasts', async () => {
  const rows = Array.from({ length: 400 }, (_, i) => ({
    station: i % 10,
    time: Math.floor(i / 10),
    omb: 1,
    oma: 0.5,
    sigmaO: 1,
  }));
  const result = await runTables([rows]);
  expect(codesOf(result).filter((code) => code !== 'undefined-value')).toEqual(['constant-departures']);
  expect(result.answer.text).toBe(
    'No observation error can be diagnosed: the departure is the same in every row.',
  );
  expect(textOf(result)).not.toMatch(/Errors last|is diagnosed as/);
});

test('a bias far beyond the spread is given as a multiple of it', async () => {
  const result = await runTables([sound.slice(0, 500).map(({ omb }) => ({ omb: omb + 273 }))]);
  expect(textOf(result)).toMatch(/a bias of 273, (1[89]|20)\d times its spread/);
});
