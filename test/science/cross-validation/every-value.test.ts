import { describe, expect, it } from 'vitest';
import { valuesOf } from '../../support/run';
import { scratchFolder } from '../../support/scratch';
import { stationRows, toTable } from '../../support/station-network';
import {
  average,
  distinct,
  expectEveryValue,
  expectNear,
  leastAt,
  prefixed,
  upTo,
} from '../../support/textbook';
import {
  analysisVariances,
  deviance,
  errorsOf,
  passiveVariance,
  secondSystemStep,
  statisticsOf,
  timesOf,
  verify,
} from './dense';
import { denseIntervals } from './dense-intervals';

// Wide enough that a chord differs from an arc, and across the date line.
const WORLD = { times: 8, length: 1200, ratio: 0.4, box: { west: 160, east: 200, south: 30, north: 60 } };
const ROWS = stationRows({ ...WORLD, stations: 12, presence: 0.85 }).map((row, i) => ({
  ...row,
  observation: row.observation + 0.3,
  fold: (i * i + row.time) % 3,
}));
// Far from the truth, so that the six estimates differ.
const START = { ratio: 0.7, length: 1800, shape: 'soar' };
const byColumn = ({ fold }) => fold;
const byStation = ({ station }) => station;

function reported(rows, { ratio, length, shape }, fields, files = {}) {
  const experiment = { kind: 'cross-validation', data: { files: ['a.csv'] }, removeMean: 'group', ratio };
  return valuesOf(
    { ...experiment, correlation: { shape, length }, ...fields },
    { folder: scratchFolder({ 'a.csv': toTable(rows), ...files }) },
  );
}

function stageOf(times, model) {
  const { errors, verified, chiSquare, passive, active } = statisticsOf(times, model);
  return {
    ratio: model.ratio,
    length: model.length,
    varianceB: errors.varianceB,
    varianceO: errors.varianceO,
    chiSquare,
    'passive.varOma': passive,
    'active.varOma': active,
    ...prefixed('analysisVariance.', analysisVariances(verified.flat(), model.ratio)),
    ...prefixed('interval.', denseIntervals(verified, model.ratio)),
  };
}

const startOf = (times, model) => ({
  count: times.flat().length,
  stations: distinct(times.flat(), 'station').length,
  times: times.length,
  varOmb: average(times.flat(), ({ b }) => b * b),
  ...stageOf(times, model),
});

describe('every value of cross-validation, against an analysis of each fold on its own', () => {
  it.each([
    ['column', 'group', 'soar', 0],
    ['column', 'none', 'gaussian', 400],
    ['leave-one-out', 'none', 'soar', 0],
    ['leave-one-out', 'group', 'exponential', 700],
  ])(
    'with folds %s, removeMean %s, shape %s and minDistance %d',
    async (folds, removeMean, shape, minDistance) => {
      const model = { ...START, shape, minDistance, foldOf: folds === 'column' ? byColumn : byStation };
      const values = await reported(ROWS, model, { folds, removeMean, minDistance });
      expectEveryValue(values, startOf(timesOf(ROWS, removeMean), model));
    },
  );

  it('with seeded folds, which are one of the even splits of the stations', async () => {
    const rows = stationRows({ ...WORLD, stations: 6 });
    const [times, names] = [timesOf(rows, 'group'), distinct(rows, 'station')];
    const values = await reported(rows, START, { folds: 2 });
    const splits = upTo(32)
      .map((mask) => names.filter((_, k) => (mask >> k) & 1))
      .filter((half) => half.length === 3)
      .map((half) => ({ ...START, foldOf: ({ station }) => half.includes(station) }));
    const fitting = splits.filter(
      (model) => Math.abs(passiveVariance(verify(times, model).flat()) - values['passive.varOma']) < 1e-9,
    );
    expect(fitting).toHaveLength(1);
    expectEveryValue(values, startOf(times, fitting[0]));
  });

  it('with iterations, each the most likely length at the last γ and then the best γ for it', async () => {
    const [times, start] = [timesOf(ROWS, 'group'), { ...START, foldOf: byColumn }];
    const values = await reported(ROWS, start, { folds: 'column', iterations: 2 });
    const steps = upTo(3).map((k) => ({
      ...start,
      ratio: values['iterations.ratio'][k],
      length: values['iterations.length'][k],
    }));
    const search = { points: 6, rounds: 8 };
    const bestRatio = (step) =>
      leastAt((ratio) => passiveVariance(verify(times, { ...step, ratio }).flat()), 0.03, 3, search);
    const likeliest = (step) => leastAt((length) => deviance(times, { ...step, length }), 100, 5000, search);
    const eachNear = (expected) => (actual, name) => {
      expect(actual).toHaveLength(expected.length);
      expected.forEach((wanted, k) => expectNear(actual[k], wanted, 3e-3, name));
    };
    const statistics = steps.map((step) => statisticsOf(times, step));
    expectEveryValue(values, {
      ...startOf(times, start),
      ...prefixed('optimum.', stageOf(times, steps[2])),
      'iterations.ratio': eachNear(steps.map(bestRatio)),
      'iterations.length': eachNear([start.length, likeliest(steps[0]), likeliest(steps[1])]),
      'iterations.chiSquare': statistics.map(({ chiSquare }) => chiSquare),
      'iterations.passiveVarOma': statistics.map(({ passive }) => passive),
    });
  });

  it.each(['single', 'diagonal', 'full'])('with a second system whose R is %s', async (structure) => {
    const second = stationRows({ ...WORLD, stations: 3, presence: 1, seed: 2 });
    const [times, start] = [timesOf(ROWS, 'group'), { ...START, foldOf: byColumn }];
    const secondSystem = { data: { files: ['b.csv'] }, structure, sigma: 3, iterations: 3 };
    const values = await reported(
      ROWS,
      start,
      { folds: 'column', secondSystem },
      { 'b.csv': toTable(second) },
    );

    const each = (entry) => upTo(3).map((i) => upTo(3).map((j) => entry(i, j)));
    const path = [each((i, j) => (i === j ? 9 : 0))];
    for (const k of upTo(3))
      path.push(
        secondSystemStep(times, timesOf(second, 'group'), errorsOf(times, start), path[k], structure),
      );
    const scaled = (M, R) => each((i, j) => M[i][j] / Math.sqrt(R[i][i] * R[j][j]));
    const sigmas = path.map((R) => Math.sqrt(average(R, (row, i) => row[i])));
    const changes = path.slice(1).map((R, k) => {
      const step = each((i, j) => Math.abs(R[i][j] - path[k][i][j]));
      return Math.max(...scaled(step, R).flat());
    });
    const R = path[3];
    expectEveryValue(values, {
      ...startOf(times, start),
      ...prefixed('secondSystem.', {
        count: 24,
        times: 8,
        sites: 3,
        converged: 0,
        sigma: sigmas[3],
        'iterations.sigma': sigmas,
        'iterations.change': changes,
        ...(structure !== 'single' && { variances: R.map((row, i) => row[i]) }),
        ...(structure === 'full' && { covariance: R, correlation: scaled(R, R) }),
      }),
    });
  });
});
