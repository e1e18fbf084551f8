/** From a checked experiment to its numbers. */
import { partOf, type Progress } from '../../numerics/progress';
import { createRandom } from '../../numerics/random';
import { runCycle } from '../../science/tuning/cycle';
import { diagnose } from '../../science/tuning/diagnostics';
import { expectedImpact, sampleImpact } from '../../science/tuning/impact';
import { fixedPoints, iterate, tuningMap, type Variances } from '../../science/tuning/iteration';
import { advectionDiffusion } from '../../science/tuning/model';
import {
  clipped,
  correlationSpectrum,
  CUTOFF,
  gainOf,
  inverseSum,
  meanDiagonal,
  scaled,
} from '../../science/tuning/spectra';
import { analyseSubsets } from '../../science/tuning/subsets';
import type { Experiment } from './schema';

/** A singular system is solved again with this cut-off, to see whether it matters. */
const COARSE = 100 * CUTOFF;

const differ = (x: number[], y: number[]) =>
  x.some((value, i) => Math.abs(value - y[i]) > 1e-6 * Math.abs(value) + 1e-12 * Math.max(...x));

/** @param known The spectra of this experiment so far: what is assumed is often the actual correlation. */
function statisticsOf(
  { domain }: Experiment,
  { background, observations }: Experiment['actual'],
  known: Map<string, Float64Array>,
) {
  const [b, o] = [background, observations].map(({ correlation }) => {
    const key = JSON.stringify([correlation]);
    const spectrum = known.get(key) ?? correlationSpectrum(domain, correlation);
    known.set(key, spectrum);
    return spectrum;
  });
  const shapes = { n: domain.points, b, o };
  const variances: Variances = [background.sigma ** 2, observations.sigma ** 2];
  return { shapes, variances, spectra: scaled(shapes, ...variances) };
}

function baseOf(experiment: Experiment, progress: Progress) {
  const known = new Map<string, Float64Array>();
  const actual = statisticsOf(experiment, experiment.actual, known).spectra;
  const { shapes, variances, spectra: assumed } = statisticsOf(experiment, experiment.assumed, known);
  const solve = (cutoff: number) => {
    const path = iterate(actual, shapes, variances, { iterations: experiment.iterations, cutoff, progress });
    const found = diagnose(actual, assumed, cutoff);
    const last = path[path.length - 1];
    return { path, last, found, key: [found.dfs, found.twiceJb, found.twiceJo, ...last] };
  };
  const { path, last, found, key } = solve(CUTOFF);
  const singular = [assumed, scaled(shapes, ...last)].some((each) => inverseSum(each, COARSE).includes(0));
  const map = tuningMap(actual, shapes);
  const fixed = fixedPoints(map);
  const stable = fixed.points.filter(({ slope }) => Math.abs(slope) < 1);
  const attractor = stable.sort((a, b) => Math.abs(a.vo - last[1]) - Math.abs(b.vo - last[1])).at(0);
  const optimal = diagnose(actual, actual).analysisVariance.actual;
  return {
    actual,
    assumed,
    shapes,
    path,
    last,
    ...found,
    optimal,
    map,
    fixed,
    attractor,
    sensitive: singular && differ(key, solve(COARSE).key),
  };
}

function subsetsOf(
  { domain, actual, assumed, subsets, seed }: Experiment,
  b: Float64Array,
  progress: Progress,
) {
  if (!subsets) return undefined;
  const problem = { domain, actual: actual.background, assumed: assumed.background, sets: subsets.sets };
  const { values, singular, randomise } = analyseSubsets(problem);
  const random = singular ? undefined : randomise(subsets.samples, createRandom(seed, 'subsets'), progress);
  const key = ({ dfs, twiceJo }: typeof values) => [...dfs, ...twiceJo];
  const invertible = b.every((x) => x > 1e-10 * b[0]);
  return {
    names: subsets.sets.map(({ name }, i) => name ?? `Set ${i + 1}`),
    singular,
    sensitive: singular && differ(key(values), key(analyseSubsets(problem, 1e-10).values)),
    values: {
      ...values,
      randomisedDfs: random?.mean,
      randomisedDfsError: random?.error,
      backgroundPrecision: invertible ? meanDiagonal(domain.points, (k) => 1 / b[k]) : undefined,
    },
  };
}

function dynamicsOf(experiment: Experiment, base: ReturnType<typeof baseOf>, progress: Progress) {
  const { domain, cycle, impact, seed } = experiment;
  if (!cycle && !impact) return { cycle, impact };
  const model = advectionDiffusion(domain, experiment.model.advection, experiment.model.diffusion);
  const actual = clipped(base.actual);
  const [gain, right] = [gainOf(clipped(base.assumed)), gainOf(actual)];
  const part = (name: string, i: number) => ({
    model,
    random: createRandom(seed, name),
    progress: partOf(progress, i / 3, (i + 1) / 3),
  });
  return {
    cycle: cycle && {
      assumed: runCycle(actual, gain, { ...cycle, ...part('cycle', 0) }),
      right: runCycle(actual, right, { ...cycle, ...part('cycle', 1) }),
    },
    impact: impact && {
      assumed: expectedImpact(actual, gain, model, impact.steps),
      right: expectedImpact(actual, right, model, impact.steps),
      sampled: sampleImpact(actual, gain, model, { ...impact, ...part('impact', 2) }),
    },
  };
}

export type Tuning = ReturnType<typeof compute>;

export function compute(experiment: Experiment, progress: Progress) {
  const base = baseOf(experiment, partOf(progress, 0, 0.2));
  const subsets = subsetsOf(experiment, base.assumed.b, partOf(progress, 0.2, 0.4));
  return { experiment, ...base, subsets, ...dynamicsOf(experiment, base, partOf(progress, 0.4, 1)) };
}
