/** The answer, its next step and its figures, on rows whose errors are known. */
import { describe, expect, test } from 'vitest';
import { COLOURS } from '../../../src/figures/colours';
import { createRandom } from '../../../src/numerics/random';
import { outlineOf } from '../../../src/results/outline';
import { cautionsOf } from '../../../src/results/warnings';
import { makeSystem } from '../../support/assimilation-system';
import { runTables } from '../../support/departures';

/** Scalar analyses with the right gain: σ_b is 1, and σ_o as given. `more` adds or replaces columns. */
function simulate(count, sigmaO = 1, more = () => ({}), seed = 1) {
  const random = createRandom(seed);
  return Array.from({ length: count }, (_, i) => {
    const omb = sigmaO * random.normal() - random.normal();
    return { omb, oma: (omb * sigmaO ** 2) / (sigmaO ** 2 + 1), sigmaO, ...more(i, omb) };
  });
}
const without = (rows, ...names) =>
  rows.map((row) => Object.fromEntries(Object.entries(row).filter(([name]) => !names.includes(name))));
const idsOf = (result) => outlineOf(result).figures.map(({ id }) => id);
const figureOf = ({ figures }, id) => figures.find((figure) => figure.id === id);

/** Every result here must also keep the rules of wording. */
async function answered(rows, fields) {
  const result = await runTables([rows], fields);
  const { text } = result.answer;
  expect(text.length).toBeLessThanOrEqual(175);
  expect(text).toMatch(/^[A-Z][^_σ]*\.$/);
  expect(text).not.toMatch(/\. |undefined|NaN|\b[BR]\b|O−[AB]/);
  for (const { lead } of cautionsOf(result.cases)) expect(lead.length, lead).toBeLessThanOrEqual(100);
  expect(result.findings.map((finding) => finding.text)).not.toContain(text);
  return result;
}

describe('one group', () => {
  test('a diagnosis keeps its condition, and says that it was not tested', async () => {
    const { answer, headline } = await answered(simulate(4000, 2, () => ({ sigmaO: 3 })));
    expect(answer).toEqual({
      text: expect.stringMatching(
        /^Observation error is diagnosed as (1\.9\d*|2(\.0\d)?) against 3 assigned, if the background error is right and errors are uncorrelated; no change was tested \(no places\)\.$/,
      ),
    });
    expect(headline.map(({ label }) => label)).toEqual([
      'Diagnosed σ_o',
      'Assigned σ_o',
      'Diagnosed σ_b',
      'Rows used',
    ]);
    expect(headline[0].interval[0]).toBeLessThan(2);
    expect(headline[0].interval[1]).toBeGreaterThan(2);
    expect((await answered(simulate(4000, 2))).answer.text).toContain(', about as assigned, if');
  });

  test('O−B alone gives a bound, which the truth respects', async () => {
    const { answer, headline, findings } = await answered(without(simulate(2000), 'oma'));
    expect(answer.text).toMatch(
      /^Without an analysis, .* only a bound: observation error is at most 1\.[34]\d*, if observation and background share no error\.$/,
    );
    expect(headline[0]).toMatchObject({ label: 'σ_o at most', value: expect.closeTo(Math.SQRT2, 1) });
    expect(JSON.stringify(findings)).not.toContain('at most');
  });

  test.each([
    ['With 12 rows, nothing can be concluded: that takes at least 30.', simulate(12), {}],
    [
      'No row passes the filter, so there is nothing to diagnose.',
      simulate(40),
      { filter: { omb: { min: 99 } } },
    ],
    [
      'No observation error can be diagnosed: its variance comes out negative',
      simulate(99, 1, (_, omb) => ({ oma: -omb / 2 })),
      {},
    ],
    [
      'No observation error can be diagnosed: the analysis equals',
      simulate(99, 1, (_, omb) => ({ oma: omb })),
      {},
    ],
    [
      'in any group: the groups sort rows by their own errors',
      simulate(400),
      { groupBy: [{ role: 'omb', edges: [0] }] },
    ],
    ['No group has the 30 rows that it takes', simulate(40, 1, (i) => ({ type: i % 2 })), {}],
  ])('gives no σ_o where there is none: %s', async (text, rows, fields) => {
    const { answer, headline } = await answered(rows, fields);
    expect(answer).toMatchObject({ text: expect.stringContaining(text), tone: 'caution' });
    expect(JSON.stringify(headline)).not.toContain('σ_o');
  });
});

describe('several groups', () => {
  test('each line has its own unit, and those with too few rows come last and are not drawn', async () => {
    const group = (variable, unit, type, count, sigmaO) =>
      simulate(count, sigmaO, () => ({ variable, unit, type }), count);
    const result = await answered([
      ...group('temp', 'K', 'buoy', 9, 1),
      ...group('temp', 'K', 'land', 900, 1),
      ...group('temp', 'K', 'ship', 800, 2),
      ...group('wind', 'm/s', 'land', 700, 3),
      ...group('wind', 'm/s', 'ship', 600, 3),
    ]);
    const { text, groups } = result.answer;
    expect(text).toMatch(
      /^In 4 of 5 groups, observation error is diagnosed as .* times the assigned, if the background error is right/,
    );
    expect(groups.columns).toEqual(['Rows', 'Assigned σ_o', 'Diagnosed σ_o (95%)']);
    expect(groups.lines[2]).toMatchObject({
      case: 3,
      name: 'wind, land',
      cells: ['700', '3 m s⁻¹', expect.stringMatching(/^[23]\.\d m s⁻¹ \(2\.\d–3\.\d\)$/)],
      verdict: 'Not tested',
    });
    expect(groups.lines[4]).toMatchObject({ case: 0, cells: ['9', '1 K', ''], verdict: 'Too few rows' });
    expect(idsOf(result).slice(0, 3)).toEqual(['sigma-o', 'sigma-o:m-s-1', 'factor']);
    expect(figureOf(result, 'sigma-o')).toMatchObject({
      style: 'dots',
      y: { unit: 'K' },
      cases: [1, 2],
      counts: [900, 800],
    });
    expect(figureOf(result, 'sigma-o:m-s-1')).toMatchObject({ y: { unit: 'm s⁻¹' }, cases: [3, 4] });
    expect(result.tables[0].columns.slice(0, 5).map(({ label }) => label)).toEqual([
      'Group',
      'Verdict',
      'Unit',
      'Diagnosed ÷ assigned',
      'σ_o',
    ]);
  });

  test('of many, the 50 largest get a line, and channels are drawn against their number', async () => {
    const result = await answered(simulate(2430, 1, (i) => ({ channel: i < 2400 ? i % 60 : 59 })));
    expect(result.answer.groups).toMatchObject({
      count: 60,
      lines: { length: 50, 0: { name: 'channel 59' } },
    });
    const [diagnosed, assigned] = outlineOf(result).figures[0].series;
    expect(diagnosed).toMatchObject({
      colour: COLOURS.observation,
      x: { 59: 59 },
      counts: { 59: 70 },
      band: { low: { length: 60 } },
    });
    expect(assigned).toMatchObject({ colour: COLOURS.observation, hollow: true, dash: 'dashed' });
  });

  test('levels are a profile in hPa, upside down, with a line for each type', async () => {
    const levels = [1000, 50_000, 100_000];
    const result = await answered(
      [1, 2].flatMap((sigmaO) =>
        simulate(900, sigmaO, (i) => ({
          type: ['sonde', 'plane'][sigmaO - 1],
          'pressure (Pa)': levels[i % 3],
        })),
      ),
      { groupBy: ['type', 'level'] },
    );
    const [profile] = outlineOf(result).figures;
    expect(profile).toMatchObject({ y: { unit: 'hPa', reversed: true, scale: 'log' }, countsAlong: 'y' });
    expect(profile.series.map(({ label }) => label)).toEqual([
      'plane',
      'plane, assigned',
      'sonde',
      'sonde, assigned',
    ]);
    expect(profile.series[0]).toMatchObject({
      y: [10, 500, 1000],
      x: levels.map(() => expect.closeTo(2, 0)),
      xBand: { low: { length: 3 } },
      counts: [300, 300, 300],
    });
  });
});

describe('a matrix', () => {
  /** The analysis halves each departure, and two channels' departures correlate by `share`. */
  function sounder(profiles, share) {
    const random = createRandom(3);
    return Array.from({ length: profiles }, (_, profile) => {
      const common = Math.sqrt(share) * random.normal();
      return [1, 2, 3].map((channel) => {
        const omb = common + Math.sqrt(1 - share) * random.normal();
        return { profile, channel, omb, oma: omb / 2 };
      });
    }).flat();
  }
  const MATRIX = { matrix: { across: 'channel' } };

  test.each([
    [
      /^Errors of the 3 channels are diagnosed to correlate by up to 0\.[56]\d*, if the background error is right/,
      sounder(500, 0.6),
    ],
    [/by no more than chance would give/, sounder(500, 0)],
    [
      /^Departures of the 3 channels correlate .* mixes observation and background error/,
      without(sounder(500, 0.6), 'oma'),
    ],
    [/^No correlation between the 3 channels can be judged/, sounder(20, 0.6)],
  ])('leads the answer and the figures: %s', async (text, rows) => {
    const result = await answered(rows, MATRIX);
    expect(result.answer.text).toMatch(text);
    expect(idsOf(result)[0]).toBe('matrix-correlation');
    expect(figureOf(result, 'matrix-pairs')).toBeUndefined();
  });

  test('an entry of under 10 profiles is blank', async () => {
    const rows = sounder(100, 0.6).filter(({ profile, channel }) => channel < 3 || profile < 9);
    const { cells } = figureOf(await answered(rows, MATRIX), 'matrix-correlation');
    expect(cells.values[0]).toEqual([expect.closeTo(1), expect.any(Number), null]);
  });
});

test('no map cell and no point in time or height rests on under 10 rows', async () => {
  const random = createRandom(5);
  const place = (i) => ({ x: 100 * random.uniform(), y: 100 * random.uniform(), time: i % 100, level: i });
  // A lone wild row would give its cell the mean of 1000.
  const result = await answered([
    ...simulate(400, 1, place),
    { omb: 1000, oma: 1, x: 130, y: 130, time: 140, level: 900 },
  ]);
  expect(Math.max(...figureOf(result, 'map').points.values)).toBeLessThan(101);
  for (const id of ['profile', 'time-series'])
    expect(Math.min(...figureOf(result, id).series[0].counts)).toBeGreaterThanOrEqual(10);
});

describe('the next step', () => {
  const { rows } = makeSystem({ stations: 60, cycles: 20, side: 500, assigned: 2.5 }, 1);

  test('turns a diagnosis into tested advice', async () => {
    const { next } = (await answered(rows)).answer;
    expect(next).toMatchObject({ label: 'Add a spatial section', fields: { spatial: { maxDistance: 200 } } });
    const { answer, cases } = await answered(rows, next.fields);
    expect([cases[0].values.verdict, answer.next]).toEqual([2, undefined]);
  });

  test('turns a bound into an estimate', async () => {
    const prior = without(rows, 'oma');
    const { answer, headline } = await answered(prior, (await answered(prior)).answer.next.fields);
    expect(answer.text).toMatch(
      /^Without an analysis, nearby rows put the observation error at .*, if the error that they share over \d+ km is the background's\.$/,
    );
    expect(headline[0].value).toBeCloseTo(0.8, 0.7);
  });

  test.each([
    ['no places', without(rows, 'x', 'y')],
    ['no assigned error', without(rows, 'sigmaO')],
    ['too few rows', rows.slice(0, 200)],
    ['no rows that share a cycle', rows.map((row, time) => ({ ...row, time }))],
    ['no rows that are near', rows.map((row, i) => ({ ...row, x: 5000 * (i % 60), y: 0 }))],
  ])('is not offered with %s', async (_, given) => {
    expect((await answered(given)).answer.next).toBeUndefined();
  });

  test('pairs like levels, where the pairs mix them', async () => {
    const other = makeSystem({ stations: 60, cycles: 20, side: 500 }, 2).rows;
    const layered = without(
      [...rows.map((row) => ({ ...row, level: 1 })), ...other.map((row) => ({ ...row, level: 2 }))],
      'oma',
      'station',
    );
    const spatial = { maxDistance: 300 };
    const mixed = (await answered(layered, { spatial })).answer;
    expect([mixed.text, mixed.next.fields]).toEqual([
      expect.stringContaining('only a bound'),
      { 'spatial.sameLevel': 0 },
    ]);
    expect((await answered(layered, { spatial: { ...spatial, sameLevel: 0 } })).answer.text).toContain(
      'nearby rows put',
    );
  });

  test('uses the passive rows, where there are no others', async () => {
    const table = 'varno@body,fg_depar@body,datum_status@body\n2,1,2\n2,3,2\n';
    const { text, next } = (await answered(table)).answer;
    expect([text, next.fields]).toEqual([
      expect.stringContaining('only 2 passive'),
      { 'data.include': ['passive'] },
    ]);
    expect((await answered(table, { data: { include: ['passive'] } })).cases[0].values.count).toBe(2);
  });
});

test('a fit that fails is a caution for a lone group, and a note where a table gives each group its verdict', async () => {
  const rows = simulate(80, 1, (i) => ({ type: i % 2, x: 900 * i, y: 0, time: 1 }));
  const severityIn = async (groupBy) =>
    cautionsOf((await answered(rows, { groupBy, spatial: {} })).cases).find(({ lead }) =>
      lead.startsWith('No two places'),
    ).severity;
  expect([await severityIn([]), await severityIn(['type'])]).toEqual(['caution', 'note']);
});

test('unused rows are drawn only where several groups have some', async () => {
  const lacking = (types) =>
    simulate(60, 1, (i) => ({ type: i % 2, ...(i > 55 && types.includes(i % 2) && { omb: undefined }) }));
  expect(figureOf(await answered(lacking([0])), 'counts')).toBeUndefined();
  expect(figureOf(await answered(lacking([0, 1])), 'counts').series).toMatchObject([
    { label: 'Used', values: [28, 28] },
    { label: 'Missing', values: [2, 2] },
  ]);
});

test('a factor of 1.04 is not rounded to 1 in the span of the groups', async () => {
  const group = (type, factor) =>
    Array.from({ length: 100 }, (_, i) => {
      const omb = Math.SQRT2 * factor * (i % 2 ? 1 : -1);
      return { type, omb, oma: omb / 2, sigmaO: 1 };
    });
  const { answer } = await answered([...group('land', 0.95), ...group('ship', 1.035)]);
  expect(answer.text).toMatch(/as 0\.95 to 1\.0[34] times the assigned/);
});

test('the ends of a narrow interval are printed apart', async () => {
  const random = createRandom(2);
  const rows = Array.from({ length: 40_000 }, (_, i) => {
    const omb = (0.3 * Math.sign(random.normal()) + 0.02 * random.normal()) * (1 + (i % 2));
    return { channel: i % 2, omb, oma: omb / 2 };
  });
  const { answer } = await runTables([rows]);
  for (const { cells } of answer.groups.lines) {
    const [, low, high] = /\((.+)–(.+)\)/.exec(cells.at(-1));
    expect(Number(high)).toBeGreaterThan(Number(low));
  }
});
