import { toRows } from '../../numerics/matrix';
import { sum } from '../../numerics/vectors';
import type { BufferCheck } from '../../science/cross-validation/buffer';
import { ESTIMATES, type Estimates } from '../../science/cross-validation/estimates';
import type { RawValues } from '../kind';
import type { Validation } from './compute';
import type { EstimatedSystem } from './compute/second-system';
import type { Stage } from './compute/stations';
import type { SecondSystemSection } from './schema/second-system';

function stageValues(
  { ratio, correlation, estimates, intervals, localCheck }: Stage,
  prefix: string,
): RawValues {
  const entries = Object.entries({
    ratio,
    length: correlation.length,
    varianceB: estimates.varianceB,
    varianceO: estimates.varianceO,
    chiSquare: estimates.chiSquare,
    'passive.varOma': estimates.passiveVarOma,
    'active.varOma': estimates.activeVarOma,
    ...Object.fromEntries(
      ESTIMATES.map((name) => [`analysisVariance.${name}`, estimates.analysisVariance[name]]),
    ),
    ...Object.fromEntries(ESTIMATES.map((name) => [`interval.${name}`, intervals?.[name]])),
    ...Object.fromEntries(ESTIMATES.map((name) => [`localError.${name}`, localCheck?.errors[name]])),
  });
  return Object.fromEntries(entries.map(([name, value]) => [prefix + name, value]));
}

function bufferValues(check: BufferCheck): RawValues {
  if (check.distance === undefined) return {};
  return {
    'buffer.distance': check.distance,
    'buffer.stations': check.stations,
    'buffer.ratio': [check.plain.ratio, check.buffered.ratio],
    'buffer.length': [check.plain.length, check.buffered.length],
    'buffer.noise': check.noise,
    'buffer.passed': Number(check.outcome === 'steady'),
  };
}

function secondSystemValues(
  { structure }: SecondSystemSection,
  { errors, names, counts, times, pairs, local }: EstimatedSystem,
): RawValues {
  const { covariance, sigmas, changes } = errors;
  return {
    'secondSystem.count': sum(counts),
    'secondSystem.times': times,
    'secondSystem.sites': names.length,
    'secondSystem.sigma': sigmas[changes.length],
    'secondSystem.variances': structure === 'single' ? undefined : errors.variances,
    'secondSystem.covariance': covariance && toRows(covariance),
    'secondSystem.correlation': pairs && toRows(pairs.correlation),
    'secondSystem.neighbours': local?.stations,
    'secondSystem.localChange': local?.change,
    'secondSystem.converged': Number(errors.converged),
    'secondSystem.iterations.sigma': sigmas,
    'secondSystem.iterations.change': changes,
  };
}

export function valuesOf({ start, optimum, steps, network, buffer, local, second }: Validation): RawValues {
  return {
    count: start.estimates.count,
    stations: network.stations.length,
    times: network.times.length,
    neighbours: local?.neighbours,
    varOmb: start.estimates.varOmb,
    ...stageValues(start, ''),
    ...bufferValues(buffer),
    ...(optimum && stageValues(optimum, 'optimum.')),
    ...(steps.length > 0 && {
      'iterations.ratio': steps.map(({ best }) => best.ratio),
      'iterations.length': steps.map(({ best }) => best.correlation.length),
      'iterations.chiSquare': steps.map(({ best }) => best.estimates.chiSquare),
      'iterations.passiveVarOma': steps.map(({ best }) => best.estimates.passiveVarOma),
    }),
    ...(second?.estimated && secondSystemValues(second.section, second.estimated)),
  };
}

/** A sweep draws the estimates at the given γ and length. */
export const scalarsOf = ({ start }: Validation): Estimates => start.estimates;
