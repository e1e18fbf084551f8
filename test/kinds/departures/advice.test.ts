/** The verdicts and their sentences, on systems whose truth is known. */
import { parse } from 'jsonc-parser';
import { describe, expect, test } from 'vitest';
import { exportFile } from '../../../src/engine/run';
import { diagnose, follow } from '../../support/advice';
import { makeSystem } from '../../support/assimilation-system';
import { onTables, runTables } from '../../support/departures';
import { refusalOf, run, valuesOf } from '../../support/run';

const system = (options, seed) => makeSystem({ stations: 100, cycles: 30, side: 650, ...options }, seed);
const textOf = ({ findings }) => findings.map(({ text }) => text).join('\n');
const warningOf = ({ cases: [{ warnings, warningDetails }] }, code) =>
  warnings[warningDetails.findIndex((each) => each.code === code)];
const without = (rows, ...names) =>
  rows.map((row) => Object.fromEntries(Object.entries(row).filter(([name]) => !names.includes(name))));
const SPATIAL = { binWidth: 10, maxDistance: 400 };

/** The network experiment of some rows, and where it runs. */
async function exported(rows, fields) {
  const [experiment, where] = onTables([rows], { spatial: SPATIAL, ...fields });
  return [
    (await exportFile({ text: JSON.stringify(experiment), name: 'test', ...where }, 'network')).content,
    where,
  ];
}

describe('a verdict', () => {
  test('with σ_o right and σ_b too large, raises σ_o where the diagnosis would lower it, and blames B', async () => {
    const wrong = system({ sizeOfB: 2, widthOfB: 0.6 });
    const [{ diagnosed, advised, best }, result] = [await follow(wrong), await diagnose(wrong)];
    const { values } = result.cases[0];
    expect(values.factor).toBeLessThan(0.9);
    expect(diagnosed).toBeGreaterThan(1.02);
    expect(advised).toBeLessThan(best + 0.02);
    expect(values['advice.sigmaO']).toBeCloseTo(0.8 * values['advice.factor'], 10);
    expect(Math.abs(values['advice.gain'] - (1 - advised))).toBeLessThan(0.04);
    expect([values.verdict, values['trial.sigmaB']]).toEqual([2, expect.closeTo(2, 1)]);
    expect(result.answer.text).toMatch(
      /^Raise the observation error from 0\.8 to [12][.\d]*: tried on your network, that lowers the analysis error by about \d+%\.$/,
    );
    expect(result.findings[0].text).toBe('Other values of σ_o were tried with B as it is.');
    expect(result.headline[0]).toMatchObject({
      label: 'Advised σ_o',
      value: Number(values['advice.sigmaO'].toPrecision(2)),
    });
    expect(warningOf(result, 'background-mismatch')).toMatch(
      /Its σ_b is 2, where they show (0\.9\d*|1|1\.1);.*test it again if B changes/,
    );
    expect(warningOf(result, 'diagnosis-harms')).toMatch(/would raise the analysis error/);
    expect(result.figures[0]).toMatchObject({ id: 'trial', markers: [{ x: values['advice.sigmaO'] }] });
  });

  test('keeps a well-inflated R, and gives both readings of its short scale', async () => {
    const inflated = system({
      stations: 150,
      side: 500,
      white: 0.5,
      short: 0.9,
      shortLength: 30,
      assigned: 2,
    });
    const result = await diagnose(inflated, { instrumentError: 0.4 });
    const { values } = result.cases[0];
    expect(inflated.error(values.factor) / inflated.error(1)).toBeGreaterThan(1.05);
    expect(Object.keys(values).filter((name) => name.startsWith('advice.'))).toEqual([]);
    expect(result.answer).toEqual({
      text: 'Keep the observation error at 2: tried on your network, no other value is sure to help.',
    });
    expect(result.findings[0].text).toMatch(/No other value is sure to help: .* if it is the background's/);
    expect(warningOf(result, 'diagnosis-harms')).toMatch(/a diagonal R needs inflation/);
    expect(warningOf(result, 'background-mismatch')).toBeUndefined();
    expect(values['split.varianceO']).toEqual([expect.closeTo(1.06, 0.5), expect.closeTo(0.25, 1)]);
    expect(values['split.representation']).toEqual(
      values['split.varianceO'].map((value) => expect.closeTo(value - 0.16, 10)),
    );
    expect(values['split.white'] + values['split.short'] + values['split.long']).toBeCloseTo(
      values.varOmb,
      10,
    );
    expect(textOf(result)).toMatch(
      /If it is representation error, σ_o is [01]\.\d+ and .*; if it is background error, σ_o is 0\.[45]\d*/,
    );
  });

  test('is to look at B where B is wrong and the readings pull σ_o apart', async () => {
    const result = await diagnose(system({ white: 0.5, short: 0.9, sizeOfB: 2, assigned: 2 }));
    expect(result.cases[0].values.verdict).toBe(3);
    expect(result.answer).toEqual({
      tone: 'caution',
      text: expect.stringMatching(/^Look at the background error first:/),
    });
    expect(result.findings[0].text).toMatch(/its σ_b is 2,/);
  });

  test('does not lower the σ_o of a system whose R is full and right', async () => {
    const right = system({
      white: 0.45,
      short: 0.9,
      shortLength: 40,
      fullR: true,
      assigned: Math.hypot(0.45, 0.9),
    });
    expect((await follow(right)).advised).toBe(1);
  });

  test('allows for what the reports of one place share, and so does the export', async () => {
    const repeated = system({ stations: 200, repeats: 4, samePlace: 0.7, assigned: 1.4 });
    const { cases, advised } = await follow(repeated);
    expect(repeated.error(0.5) / repeated.error(1)).toBeGreaterThan(1.03);
    expect(advised).toBeLessThan(1.005);
    expect(cases[0].values['split.white'] - cases[0].values['split.samePlace']).toBeCloseTo(0.3 * 0.64, 1.5);
    const values = await valuesOf(...(await exported(repeated.rows)));
    expect(values['analysisRms.assumed'] / repeated.error(1)).toBeCloseTo(1, 0.6);
  });

  test('to lower σ_o states its condition, as does the blame of a B that seems too small', async () => {
    const result = await diagnose(system({ sizeOfB: 0.5, assigned: 1.5 }));
    expect(result.answer.text).toMatch(
      /^Lower the observation error from 1\.5 to 0\.\d+, unless observations share errors over \d+ km: tried/,
    );
    expect(result.findings[0].text).toMatch(/if the observations share it, keep σ_o\.$/);
    expect(warningOf(result, 'background-mismatch')).toMatch(/unless the observations share the rest/);
  });

  test("takes a lone scale that is far shorter than the system's B for one that may be the observations'", async () => {
    const hidden = system({ sigmaB: 0.05, sizeOfB: 10, white: 0.5, short: 1, assigned: 1.5 });
    const { cases, advised } = await follow(hidden);
    expect(cases[0].values['split.short']).toBe(0);
    expect(advised).toBeLessThanOrEqual(1);
    expect(cases[0].values['trial.error.observations'][12]).toBeGreaterThan(1.1);
  });

  test('is given to each group, in a table', async () => {
    const types = [
      { white: 1, assigned: 1 },
      { white: 0.5, assigned: 2 },
    ];
    const result = await diagnose(system({ types }));
    const lower = expect.stringMatching(/^Lower to 0\.[3-6]\d*$/);
    for (const id of ['errors', 'verdicts'])
      expect(result.tables.find((table) => table.id === id).rows.map((row) => row.slice(0, 2))).toEqual([
        ['type 0', 'Keep'],
        ['type 1', lower],
      ]);
    expect(result.answer.text).toBe(
      'Tried on your network: change the observation error in 1 of 2 groups and keep it in 1; lowering assumes that observations share no widespread error.',
    );
    expect(result.answer.groups.lines).toMatchObject([
      {
        case: 1,
        name: 'type 1',
        verdict: lower,
        reason: expect.stringMatching(/if the observations share it, keep σ_o/),
      },
      { case: 0, name: 'type 0', verdict: 'Keep' },
    ]);
    expect(result.cases[1].values['advice.sigmaO']).toBeLessThan(0.7);
    expect(result.cases.map(({ values }) => values['trial.explained'])).toEqual([
      expect.closeTo(1, 2),
      expect.closeTo(1, 2),
    ]);
  });

  test('is in the error table and in a sweep', async () => {
    const [experiment, where] = onTables([system({ stations: 60, assigned: 2.5 }).rows], {
      spatial: SPATIAL,
      sweep: { 'spatial.maxDistance': [300, 400] },
    });
    const { cases, figures } = await run(experiment, where);
    const drawn = (id) => figures.find((figure) => figure.id === id).series[0].values;
    expect(drawn('swept-advice')).toEqual(cases.map(({ values }) => values['advice.sigmaO']));
    expect(drawn('swept-split')).toEqual(cases.map(({ values }) => values['split.white']));
    const { content } = await exportFile(
      { text: JSON.stringify(experiment), name: 'test', ...where, select: cases[1].at },
      'errors',
    );
    expect(
      content
        .trim()
        .split(/\r?\n/)
        .map((line) => line.split(',').slice(-4)),
    ).toEqual([
      ['verdict', 'advisedSigmaO', 'advisedFactor', 'gain'],
      ['change', ...['sigmaO', 'factor', 'gain'].map((name) => String(cases[1].values[`advice.${name}`]))],
    ]);
  });

  test('does not depend on the files, the unit or the means that are removed', async () => {
    const { rows } = system({ assigned: 2, stationBias: 0.2, stations: 60 });
    const adviceOf = async (tables, fields) => {
      const { values } = (await runTables(tables, { spatial: SPATIAL, ...fields })).cases[0];
      return [values['advice.factor'], values['advice.gain']];
    };
    const expected = (await adviceOf([rows])).map((value) => expect.closeTo(value, 3));
    expect(await adviceOf([0, 1].map((half) => rows.filter((_, i) => i % 2 === half)))).toEqual(expected);
    expect(
      await adviceOf([
        rows.map((row) => ({ ...row, omb: 1e-9 * row.omb, oma: 1e-9 * row.oma, sigmaO: 1e-9 * row.sigmaO })),
      ]),
    ).toEqual(expected);
    expect(await adviceOf([rows], { removeMean: 'station' })).toEqual(expected);
  });
});

describe('what is not tested says why, and what would allow a test', () => {
  const { rows } = system({ assigned: 2.5, stations: 50, cycles: 12 });
  const others = system({ stations: 50, cycles: 12 }, 2).rows;
  test.each([
    [/no assigned σ_o.*data\.columns\.sigmaO/, without(rows, 'sigmaO'), {}],
    [/no places/, without(rows, 'x', 'y'), { spatial: undefined }],
    [/Add "spatial"/, rows, { spatial: undefined }],
    [/not assimilated.*data\.include/, rows, { data: { include: ['passive'] } }],
    [/by their own errors/, rows, { groupBy: [{ role: 'omb', edges: [-9, 9] }] }],
    [/too few rows.*300 rows/, rows.slice(0, 250), {}],
    [/too few rows.*cycles of ten or more/, rows.map((row, i) => ({ ...row, time: i >> 2 })), {}],
    [/too few pairs.*spatial\.maxDistance/, rows, { spatial: { binWidth: 2, maxDistance: 8 } }],
    [/wild rows.*filter\.omb/, rows.map((row, i) => (i === 7 ? { ...row, oma: -777, omb: 777 } : row)), {}],
    [/only part of their increments.*1000 rows/, system({ stations: 50, unseen: 20, cycles: 12 }).rows, {}],
    [/show no analysis/, rows.map((row) => ({ ...row, oma: row.omb })), {}],
    [/explain almost none/, rows.map((row, i) => ({ ...row, oma: row.omb - others[i].omb })), {}],
  ])('%s', async (reason, table, fields) => {
    const result = await runTables([table], { spatial: SPATIAL, ...fields });
    expect(textOf(result)).toMatch(new RegExp(`no change of σ_o was tested, since .*${reason.source}`));
    expect(result.cases[0].values['advice.sigmaO']).toBeUndefined();
    expect(result.figures.map(({ id }) => id)).not.toContain('trial');
  });
});

describe('levels', () => {
  const rows = [200, 500, 850].flatMap((level) =>
    system({ stations: 60, cycles: 12, assigned: 2.5 }, level).rows.map((row) => ({ ...row, level })),
  );

  test('that are mixed get a warning, no thinning distance in words, no advice and no export', async () => {
    const result = await runTables([rows], { groupBy: [], spatial: SPATIAL });
    expect(warningOf(result, 'pairs-mix-levels')).toMatch(/from 200 to 850.*spatial\.sameLevel/);
    expect(textOf(result)).toMatch(/since the pairs mix levels/);
    expect(textOf(result)).not.toMatch(/observation errors correlate|correlation of observation error/);
    expect(result.exports.map(({ id }) => id)).toEqual(['errors']);
  });

  test('are kept apart by sameLevel', async () => {
    const result = await runTables([[...rows, { ...rows[0], level: undefined }]], {
      groupBy: [],
      spatial: { ...SPATIAL, sameLevel: 100 },
    });
    const { values } = result.cases[0];
    expect(warningOf(result, 'pairs-mix-levels')).toBeUndefined();
    expect(warningOf(result, 'unlevelled-rows')).toMatch(/1 row with no level/);
    expect([values['split.white'], values['trial.explained']]).toEqual([
      expect.closeTo(0.64, 0.5),
      expect.closeTo(1, 2),
    ]);
    expect(values['advice.factor']).toBeLessThan(0.6);
  });

  test('are exported one at a time', async () => {
    const [text, where] = await exported(rows, { groupBy: [], spatial: { ...SPATIAL, sameLevel: 0 } });
    expect(parse(text).filter).toEqual({ level: { min: 200, max: 200 } });
    expect((await valuesOf(text, where)).count).toBe(60);
  });

  test('must exist for sameLevel', async () => {
    const problem = await refusalOf(...onTables([without(rows, 'level')], { spatial: { sameLevel: 0 } }));
    expect(JSON.stringify(problem)).toMatch(/spatial\.sameLevel/);
  });
});

describe('the fit of one scale', () => {
  const fields = { spatial: SPATIAL, instrumentError: 0.3 };
  const priorOnly = (options) => without(system(options).rows, 'oma');

  test('feeds nothing where it breaks the bound of the nearest pairs', async () => {
    const result = await runTables([priorOnly({ white: 0.5, short: 1 })], fields);
    const { values } = result.cases[0];
    expect(values['hollingsworthLonnberg.varianceO']).toBeGreaterThan(1.5 * values['variogram.whiteBound']);
    expect(warningOf(result, 'fit-breaks-bound')).toMatch(/at most 0\.[56]/);
    expect(values['representation.variance']).toBeUndefined();
    expect(result.tables[0].columns.map(({ label }) => label)).not.toContain('σ_o by spatial fit');
    expect(result.findings[0].text).toMatch(/^Of the variance of O−B, 1\d% is shared with no neighbour/);
  });

  test('gives the representation part where it is sound', async () => {
    const result = await runTables([priorOnly({})], fields);
    expect(warningOf(result, 'fit-breaks-bound')).toBeUndefined();
    expect(result.cases[0].values['representation.variance']).toBeCloseTo(0.64 - 0.09, 0.8);
  });
});

test('a correlation that a wrong B invents is said to be suspect', async () => {
  const result = await diagnose(system({ sizeOfB: 0.3, assigned: 2 }));
  expect(result.cases[0].values['spatial.thinningDistance']).toBeGreaterThan(50);
  expect(textOf(result)).toMatch(
    /If B is right, the correlation .* But the pairs of O−B show no short scale/,
  );
});

test('an unsound split is said to be so, and feeds no reading, advice or export', async () => {
  const rows = system({ assigned: 2.5 }).rows.map((row) => ({
    ...row,
    omb: row.omb + 30 * Math.sin(row.x / 6),
  }));
  const result = await runTables([rows.map((row) => ({ ...row, oma: row.oma + 30 * Math.sin(row.x / 6) }))], {
    spatial: SPATIAL,
  });
  expect(warningOf(result, 'unsound-split')).toMatch(/than the nearest pairs allow.*Nothing is made from it/);
  expect(
    Object.keys(result.cases[0].values).filter((name) => /^(advice|trial|split\.variance)/.test(name)),
  ).toEqual([]);
  expect(result.exports.map(({ id }) => id)).toEqual(['errors']);
});

test("the exported network experiment runs, on the group's places, and has the system's true error", async () => {
  const wrong = system({ short: 0.7, sizeOfB: 2, stations: 200, cycles: 60 });
  const elsewhere = wrong.rows.slice(0, 500).map((row) => ({ ...row, variable: 'q', x: row.x + 9 }));
  const [experiment, where] = onTables(
    [[...wrong.rows.map((row) => ({ ...row, variable: 't' })), ...elsewhere]],
    { spatial: SPATIAL },
  );
  const { content } = await exportFile(
    { text: JSON.stringify(experiment), name: 'test', ...where },
    'network',
  );
  expect(parse(content)).toMatchObject({
    filter: { variable: 't', type: 0 },
    assumed: {
      background: [{ sigma: 2, correlation: { shape: 'soar', length: expect.closeTo(90, -0.5) } }],
      observations: { sigma: 0.8 },
    },
  });
  const values = await valuesOf(content, where);
  expect(values.count).toBe(200);
  expect(values['analysisRms.assumed'] / wrong.error(1)).toBeCloseTo(1, 0.8);
});
