/** From a checked experiment to its numbers. */
import { partOf, partsOf, type Progress } from '../../numerics/progress';
import { createRandom } from '../../numerics/random';
import { sum } from '../../numerics/vectors';
import { differ } from '../../science/disagreement';
import { runCycle } from '../../science/tuning/cycle';
import { costTerms, diagnose } from '../../science/tuning/diagnostics';
import { expectedImpact, sampleImpact } from '../../science/tuning/impact';
import {
  nearestStable,
  fixedPoints,
  iterate,
  tuningMap,
  type Variances,
} from '../../science/tuning/iteration';
import { advectionDiffusion } from '../../science/tuning/model';
import {
  backgroundPrecision,
  clipped,
  correlationSpectrum,
  CUTOFF,
  gainOf,
  inverseSum,
  scaled,
  type Spectra,
} from '../../science/tuning/spectra';
import { analyseSubsets, setSize } from '../../science/tuning/subsets';
import type { Experiment } from './schema';

/** A singular system is solved again with this cut-off, to see whether it matters. */
const COARSE = 100 * CUTOFF;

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
  const solve = (cutoff: number, part: Progress) => {
    const iterates = iterate(actual, shapes, variances, {
      iterations: experiment.iterations,
      cutoff,
      progress: part,
    });
    const found = diagnose(actual, assumed, cutoff);
    const last = iterates[iterates.length - 1];
    return { iterates, last, found, compared: [found.dfs, found.twiceJb, found.twiceJo, ...last] };
  };
  const { iterates, last, found, compared } = solve(CUTOFF, progress);
  const singular = [assumed, scaled(shapes, ...last)].some((each) => inverseSum(each, COARSE).includes(0));
  const map = tuningMap(actual, shapes);
  const fixed = fixedPoints(map);
  const optimal = diagnose(actual, actual).analysisVariance.actual;
  const errorWith = (...tried: Variances) =>
    diagnose(actual, scaled(shapes, ...tried)).analysisVariance.actual;
  const usable = iterates.length > 1 && [...last, ...iterates[1]].every((variance) => variance >= 0);
  return {
    /** The true analysis variance after one step in σ_o alone, and at the end of the iteration. */
    followed: usable
      ? { observationsAlone: errorWith(variances[0], iterates[1][1]), tuned: errorWith(...last) }
      : undefined,
    actual,
    assumed,
    shapes,
    iterates,
    last,
    ...found,
    optimal,
    map,
    fixed,
    stablePoint: nearestStable(fixed, last[1]),
    cost: costTerms(found, actual.n),
    sensitive: singular && differ(compared, solve(COARSE, partOf(progress, 1, 1)).compared),
  };
}

function subsetsOf(
  { domain, actual, assumed, subsets, seed }: Experiment,
  spectra: Spectra,
  [exact, sampled]: Progress[],
) {
  if (!subsets) return undefined;
  const problem = { domain, actual: actual.background, assumed: assumed.background, sets: subsets.sets };
  const { values, singular, randomise } = analyseSubsets(problem, undefined, exact);
  const random = singular ? undefined : randomise(subsets.samples, createRandom(seed, 'subsets'), sampled);
  const compared = ({ dfs, twiceJo }: typeof values) => [...dfs, ...twiceJo];
  return {
    names: subsets.sets.map(({ name }, i) => name ?? `Set ${i + 1}`),
    singular,
    sensitive: singular && differ(compared(values), compared(analyseSubsets(problem, 1e-10).values)),
    values: {
      ...values,
      randomisedDfs: random?.mean,
      randomisedDfsError: random?.error,
      backgroundPrecision: backgroundPrecision(spectra),
    },
  };
}

function dynamicsOf(experiment: Experiment, base: ReturnType<typeof baseOf>, parts: Progress[]) {
  const { domain, cycle, impact, seed } = experiment;
  if (!cycle && !impact) return { cycle, impact };
  const model = advectionDiffusion(domain, experiment.model.advection, experiment.model.diffusion);
  const actual = clipped(base.actual);
  const [gain, right] = [gainOf(clipped(base.assumed)), gainOf(actual)];
  const simulation = (name: string, i: number) => ({
    model,
    random: createRandom(seed, name),
    progress: parts[i],
  });
  return {
    cycle: cycle && {
      assumed: runCycle(actual, gain, { ...cycle, ...simulation('cycle', 0) }),
      right: runCycle(actual, right, { ...cycle, ...simulation('cycle', 1) }),
    },
    impact: impact && {
      assumed: expectedImpact(actual, gain, model, impact.steps),
      right: expectedImpact(actual, right, model, impact.steps),
      sampled: sampleImpact(actual, gain, model, { ...impact, ...simulation('impact', 2) }),
    },
  };
}

/** About how many nanoseconds a point of the grid costs in each step: the base, two of subsets, and three simulations. */
function costsOf({ domain, iterations, subsets, cycle, impact }: Experiment): number[] {
  const n = domain.points;
  const p = sum((subsets?.sets ?? []).map(({ spacing }) => setSize(domain, spacing)));
  const cycling = cycle ? 60 * cycle.runs * (cycle.cycles + cycle.lags) : 0;
  return [
    2000 + 3 * iterations,
    0.4 * p * p * (1 + p / n),
    (2 * p * p * (subsets?.samples ?? 0)) / n,
    cycling,
    cycling,
    80 * (impact?.samples ?? 0),
  ];
}

/** The first analysis, the iteration that tunes its variances, and the optional sections. */
export type Tuning = ReturnType<typeof compute>;

export function compute(experiment: Experiment, progress: Progress) {
  const parts = partsOf(progress, costsOf(experiment));
  const base = baseOf(experiment, parts[0]);
  const subsets = subsetsOf(experiment, base.assumed, parts.slice(1, 3));
  return { experiment, ...base, subsets, ...dynamicsOf(experiment, base, parts.slice(3)) };
}
