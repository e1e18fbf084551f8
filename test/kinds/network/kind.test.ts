import { parse } from 'jsonc-parser';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { draftExperiments } from '../../../src/assist/draft';
import { FileAccess } from '../../../src/data/file-access';
import { workCache } from '../../../src/engine/reuse';
import { runExperiment } from '../../../src/engine/run';
import { Analyses } from '../../../src/kinds/network/compute/analyses';
import * as placesModule from '../../../src/kinds/network/compute/places';
import { noProgress } from '../../../src/numerics/progress';
import { ACTUAL, apart, denseAnalysis, somePlaces, tableOf, term } from '../../science/network/dense';
import { iodaFile } from '../../support/ioda-file';
import { columnsFile } from '../../support/netcdf';
import { refusalOf, run } from '../../support/run';
import { scratchFolder } from '../../support/scratch';
import { expectNear, upTo } from '../../support/textbook';
import { wordingFaults } from '../../support/wording';

const PLACES = somePlaces(24, { planar: true });
const experimentOf = (fields = {}) => ({
  kind: 'network',
  data: { files: ['a.csv'] },
  actual: ACTUAL,
  ...fields,
});
const folderOf = (rows) => ({ folder: scratchFolder({ 'a.csv': tableOf(rows) }) });
const refusal = async (rows, fields = {}) =>
  JSON.stringify(await refusalOf(experimentOf(fields), folderOf(rows)));

async function outcome(rows, fields = {}) {
  const result = await run(experimentOf(fields), folderOf(rows));
  const [{ values, warnings, warningDetails }] = result.cases;
  expect(wordingFaults(result)).toEqual([]);
  const codes = (warningDetails ?? []).map(({ code }) => code);
  return {
    ...result,
    values,
    warnings,
    warningDetails,
    codes,
    said: [result.answer, ...result.findings].map(({ text }) => text),
  };
}

describe('the places', () => {
  const rmsOf = (places) => denseAnalysis(places, { actual: ACTUAL }).rms;

  test('are the used rows of the fullest cycle, and of equals the earliest', async () => {
    const rows = PLACES.map((place, i) => ({
      ...place,
      time: [3, 2, 1][i % 3],
      omb: [2, 5].includes(i) ? '' : 1,
    }));
    const { values, tables, codes } = await outcome(rows);
    expect([values.count, codes]).toEqual([8, []]);
    expectNear(values['analysisRms.assumed'], rmsOf(PLACES.filter((_, i) => i % 3 === 1)));
    expect(tables.at(-1).rows.at(-1)[1]).toBe('8 rows of the fullest of 3 cycles (2).');
  });

  test('may lie in several files of one cycle', async () => {
    const [a, b] = [PLACES.slice(0, 9), PLACES.slice(9)].map((part) =>
      tableOf(part.map((p) => ({ ...p, time: 1 }))),
    );
    const { cases } = await run(experimentOf({ data: { files: ['*.csv'] } }), {
      folder: scratchFolder({ 'a.csv': a, 'b.csv': b }),
    });
    expectNear(cases[0].values['analysisRms.assumed'], rmsOf(PLACES));
  });

  test('need an observed value only if the table has that column, and always a place', async () => {
    const rows = PLACES.map(({ x, y }, i) => ({ x: i === 0 ? '' : x, y, observation: i === 1 ? '' : 280 }));
    const { values, warnings } = await outcome(rows);
    expect([values.count, warnings]).toEqual([22, ['Left out for want of a place or a time: 1 row.']]);
    expect(await refusal([{ omb: 1, station: 'a' }])).toMatch(/data.columns.longitude/);
    expect(await refusal(PLACES, { filter: { x: { min: 1e4 } } })).toMatch(/No used row with a place/);
  });

  test('of unlike rows are never pooled in silence', async () => {
    const of = (role, values) =>
      PLACES.flatMap((place) => values.map((value) => ({ ...place, [role]: value })));
    expect(await refusal(of('variable', ['t', 'q']))).toMatch(/filter.variable/);
    expect(await refusal(of('channel', [4, 5]))).toMatch(/filter.channel/);
    const soundings = of('pressure', [500, 850]);
    expect((await outcome(soundings)).warningDetails).toMatchObject([
      { code: 'mixed-levels', severity: 'alarm' },
    ]);
    expect((await outcome(soundings, { filter: { level: [500] } })).codes).toEqual([]);
    const aircraft = PLACES.map((place, i) => ({ ...place, pressure: 200 + 20 * i }));
    expect((await outcome(aircraft)).warningDetails).toMatchObject([
      { code: 'mixed-levels', severity: 'caution' },
    ]);
  });

  test('may repeat, each with its own white error', async () => {
    const twice = [...PLACES, ...PLACES.slice(0, 3)];
    const { values, codes } = await outcome(twice);
    expect([values.count, codes]).toEqual([27, ['repeated-places']]);
    expectNear(values['analysisRms.assumed'], rmsOf(twice));
    const few = await outcome([...PLACES, PLACES[0]]);
    expect(few.codes).toEqual([]);
    expect(few.tables.at(-1).rows.at(-1)[1]).toMatch(/At the place of an earlier row: 1\./);
  });

  test('come from files of other formats that have no model values', async () => {
    const places = somePlaces(6).map(({ latitude }, i) => ({
      latitude: Math.round(4 * latitude) / 4,
      longitude: i / 2,
    }));
    const [latitude, longitude] = ['latitude', 'longitude'].map((role) => places.map((place) => place[role]));
    const variables = { t: { ObsValue: [1, 1, 1, 1, 1, NaN] } };
    const files = {
      'ioda.nc': await iodaFile({ metaData: { latitude, longitude }, variables }),
      'plain.nc': await columnsFile({ n: 5 }, { lat: latitude.slice(0, 5), lon: longitude.slice(0, 5) }),
    };
    const folder = scratchFolder(files);
    for (const name of Object.keys(files)) {
      const { cases } = await run(experimentOf({ data: { files: [name] } }), { folder });
      expectNear(cases[0].values['analysisRms.assumed'], rmsOf(places.slice(0, 5)), 1e-9, name);
    }
  });

  test('that are too many to compare are said to be so, wherever a number is of a part', async () => {
    const part = PLACES.filter(({ x }) => x > 0);
    const load = placesModule.loadNetwork;
    const { analysed } = await load(experimentOf(), {
      access: new FileAccess(folderOf(part)),
      progress: noProgress,
    });
    const compared = { ...analysed, around: { x: 1, y: 2, radius: 300 } };
    vi.spyOn(placesModule, 'loadNetwork').mockImplementation(async (...given) => ({
      ...(await load(...given)),
      compared,
    }));
    const { values, codes, said, figures, tables } = await outcome(PLACES, { inflation: 2 });
    expect([values.count, values['compare.count'], codes]).toEqual([24, part.length, ['part-compared']]);
    expectNear(values['analysisRms.assumed'], denseAnalysis(PLACES, { actual: ACTUAL, inflation: 2 }).rms);
    expectNear(values['compare.diagonal.analysisRms'], rmsOf(part));
    for (const text of said.slice(0, 2)) expect(text).toContain(`on ${part.length} places`);
    for (const { caption } of [...figures, tables[0]])
      expect(caption).toContain(`On the ${part.length} places within 300 km of (1, 2).`);
  });

  test('past 6000 are the seeded nearest to one of them, in their order', async () => {
    const places = somePlaces(6100, { planar: true });
    const context = { access: new FileAccess(folderOf(places)), progress: noProgress };
    const load = (seed) => placesModule.loadNetwork(experimentOf({ seed }), context);
    const { available, analysed, compared } = await load(1);
    expect([available, analysed.count, compared.count]).toEqual([6100, 6000, 1500]);
    for (const { x, around } of [analysed, compared])
      expect([...x]).toEqual(places.filter((p) => apart(p, around) <= around.radius).map((p) => p.x));
    expect((await load(1)).compared.key).toBe(compared.key);
    expect((await load(2)).compared.key).not.toBe(compared.key);
  });
});

describe('covariances', () => {
  test('a term is a list of one, and lengths take units', async () => {
    const listed = { background: [term(1.5, 'soar', '90000 m')], observations: ACTUAL.observations };
    expect((await outcome(PLACES, { actual: listed, thin: '20000 m' })).values).toEqual(
      (await outcome(PLACES, { thin: 20 })).values,
    );
  });

  test('faults are refused at their field', async () => {
    const actual = (fields) => ({ actual: { ...ACTUAL, ...fields } });
    expect(await refusal(PLACES, { thin: 10, superob: 10 })).toMatch(/superob.*not both/);
    expect(await refusal(PLACES, actual({ background: { sigma: 0 } }))).toMatch(
      /actual.background.*nothing to improve/,
    );
    expect(await refusal(PLACES, actual({ observations: [{ sigma: 1 }, { sigma: -1 }] }))).toMatch(
      /actual.observations.1.sigma/,
    );
    expect(await refusal(PLACES, actual({ observations: { sigma: 1, corelation: {} } }))).toMatch(
      /correlation/,
    );
    const waves = term(1, 'damped-cosine', 400, 0.05);
    expect(await refusal(PLACES, { assumed: { background: waves } })).toMatch(
      /assumed.background.*not a covariance/,
    );
    // On a line it is one.
    const line = upTo(20).map((i) => ({ x: 17 * i, y: 0 }));
    expect((await outcome(line, actual({ background: waves }))).codes).toEqual([]);
  });

  test('rows that share a place and all their error count once', async () => {
    const actual = { ...ACTUAL, observations: term(1, 'exponential', 20) };
    const once = await outcome(PLACES, { actual, assumed: actual });
    const twice = await outcome([...PLACES, ...PLACES], { actual, assumed: actual });
    expect([once.codes, twice.codes.sort()]).toEqual([[], ['repeated-places', 'singular-covariance']]);
    for (const name of ['analysisRms.assumed', 'analysisRms.optimal', 'desroziers.sigmaO'])
      expectNear(twice.values[name], once.values[name], 1e-8, name);
  });

  test('perfect observations leave no error, and no gain leaves the background', async () => {
    const perfect = await outcome(PLACES, { actual: { ...ACTUAL, observations: { sigma: 0 } } });
    const ignored = await outcome(PLACES, { assumed: { background: { sigma: 0 } } });
    expect([perfect.values['analysisRms.assumed'], ignored.values['analysisRms.assumed']]).toEqual([0, 1.5]);
    for (const { values, codes, said } of [perfect, ignored]) {
      expect([values['best.inflation'], codes]).toEqual([undefined, ['inflation-no-effect']]);
      expect(said[0]).toMatch(/no inflation, thinning or superob improves/);
    }
  });

  test('one place has the textbook error', async () => {
    const { values } = await outcome([PLACES[0]], {
      actual: { background: { sigma: 3 }, observations: { sigma: 4 } },
    });
    expectNear(values['analysisRms.assumed'], 12 / 5);
  });
});

describe('what is said', () => {
  const white = { ...ACTUAL, observations: { sigma: 1 } };

  test('the best remedy comes first, with its condition, and gives that error when it is written', async () => {
    const { said, tables } = await outcome(PLACES);
    const [, distance, inflation, rms] =
      /^If the errors are as stated, .* superobs of (\S+) km and an inflation of (\S+): .* to (\S+)\.$/
        .exec(said[0])
        .map(Number);
    expectNear(denseAnalysis(PLACES, { actual: ACTUAL, superob: distance, inflation }).rms, rms, 1e-3);
    expect(tables[0].rows.filter((row) => row.at(-1) === 'best diagonal').map(([label]) => label)).toEqual([
      'Superobs, inflated',
    ]);
  });

  test('uncorrelated errors need no remedy, and thinning them is a loss', async () => {
    const { said, figures, values } = await outcome(PLACES, { actual: white });
    expect(said[0]).toMatch(/no inflation, thinning or superob improves on a plain diagonal R/);
    expect(said.join()).not.toMatch(/worse than the background|end of/);
    expect(figures.map(({ id }) => id)).toEqual(['inflation', 'background-map', 'thin', 'superob']);
    const thinned = await outcome(PLACES, { actual: white, thin: 60 });
    const percent = Number(
      /thinning to 60 km is \S+, (\S+)% more than with a plain/.exec(thinned.said[0])[1],
    );
    expect(percent).toBeCloseTo(
      100 * (thinned.values['analysisRms.assumed'] / values['analysisRms.assumed'] - 1),
      0,
    );
    expect(thinned.answer.tone).toBe('caution');
  });

  test('an analysis that does harm, and a best at the end of its search, are said to be so', async () => {
    const fields = {
      actual: { ...white, background: term(0.02, 'soar', 90) },
      assumed: { background: ACTUAL.background },
    };
    const { said, codes, values, tables } = await outcome(PLACES, fields);
    expect([values['best.inflation'], codes]).toEqual([20, ['inflation-at-end']]);
    expect(said[0]).toMatch(/superobs of 400 km .* \(at an end of the search\): it cuts/);
    expect(said.join()).toMatch(/At 24 places the analysis is worse than the background/);
    expect(tables[0].rows[1].at(-1)).toMatch(/inflation at the end of the search/);
  });

  test('a sweep names its best only among choices, and says if that is at an end', async () => {
    const first = async (sweep) => (await outcome(PLACES, { actual: white, sweep })).said[0];
    expect(await first({ inflation: [0.5, 1, 2] })).toMatch(
      /the analysis error is least, at [\d.]+, with an inflation of 1\.$/,
    );
    expect(await first({ inflation: [2, 3, 4] })).toMatch(
      /least, .* an inflation of 2, but that is an end of the sweep\.$/,
    );
    expect(await first({ 'actual.observations.sigma': [1, 2] })).toMatch(
      /the analysis error runs from [\d.]+ with .* of 1 to /,
    );
    const { figures } = await outcome(PLACES, {
      sweep: { 'actual.observations.1.correlation.length': [5, 10, 20] },
    });
    expect(figures[0]).toMatchObject({
      id: 'swept-error',
      x: { label: 'Actual observation length', unit: 'km' },
      markers: [],
    });
    const chosen = await outcome(PLACES, { actual: white, sweep: { inflation: [0.5, 1, 2] } });
    expect(chosen.figures[0].markers).toContainEqual(expect.objectContaining({ x: 1 }));
  });
});

describe('a run', () => {
  afterEach(() => {
    workCache.budget = 0;
    vi.restoreAllMocks();
  });

  test('repeats the comparison only if the errors or the places change', async () => {
    const request = folderOf(PLACES);
    const edits = [
      {},
      { inflation: 2 },
      { thin: 20 },
      { superob: 20 },
      { assumed: { observations: { sigma: 2 } } },
      { filter: { x: { min: 0 } } },
    ];
    const fresh = [];
    for (const edit of edits) fresh.push(await run(experimentOf(edit), request));
    workCache.budget = 1e8;
    const spy = vi.spyOn(Analyses.prototype, 'comparison');
    for (const [i, edit] of edits.entries()) expect(await run(experimentOf(edit), request)).toEqual(fresh[i]);
    const comparisons = await Promise.all(spy.mock.results.map(({ value }) => value));
    expect(comparisons.map((each) => comparisons.indexOf(each))).toEqual([0, 0, 0, 0, 4, 5]);
  });

  test('reports its progress in order, and can be cancelled', async () => {
    const request = { text: JSON.stringify(experimentOf({ thin: 9 })), name: '', ...folderOf(PLACES) };
    const seen = [];
    await runExperiment(request, (fraction) => void seen.push(fraction));
    expect(seen.length).toBeGreaterThan(20);
    expect(seen.filter((fraction, i) => fraction < seen[i - 1] - 1e-12 || fraction > 1)).toEqual([]);
    const stop = (fraction) => {
      if (fraction > 0.5) throw new Error('Cancelled');
    };
    await expect(runExperiment(request, stop)).rejects.toThrow('Cancelled');
  });
});

describe('drafts', () => {
  async function drafted(rows, kind = undefined) {
    const request = folderOf(rows);
    const reply = await draftExperiments({ ...request, files: ['a.csv'], kind });
    return { reply, request, kinds: reply.ok ? reply.drafts.map((each) => each.kind) : [] };
  }
  const withColumns = (more) =>
    somePlaces(24).map((place, i) => ({ station: `S${i}`, ...place, ...more(i) }));

  test('a table of places alone is a network, which runs', async () => {
    const { reply, request, kinds } = await drafted(
      withColumns((i) => ({ elevation: 10 * i, variable: i < 20 ? 't' : 'q' })),
    );
    expect(kinds).toEqual(['network']);
    expect(reply.drafts[0].text).toContain('Placeholders, not estimates');
    expect((await run(reply.drafts[0].text, request)).cases[0].values.count).toBe(20);
  });

  test.each([
    ['departures', (i) => ({ omb: i % 2 ? 2 : -2 }), 1.4],
    ['a column that may hold them', (i) => ({ foo: i }), 1],
  ])('a table with %s is one only when that is asked for', async (_, more, sigma) => {
    expect((await drafted(withColumns(more))).kinds).not.toContain('network');
    const { reply, request } = await drafted(withColumns(more), 'network');
    expect(parse(reply.drafts[0].text).actual.background.sigma).toBe(sigma);
    expect((await run(reply.drafts[0].text, request)).cases[0].values.count).toBe(24);
  });

  test('a table without places, or with only one, is refused', async () => {
    expect((await drafted([PLACES[0], PLACES[0]])).reply.message).toMatch(/all lie at one place/);
    const { reply } = await drafted([{ station: 'a', omb: 1 }], 'network');
    expect(reply).toMatchObject({
      ok: false,
      message: expect.stringContaining('latitude and longitude, or x and y'),
    });
  });
});
