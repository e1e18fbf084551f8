import { formatList, formatPercent } from '../../numerics/wording';
import { ESTIMATES, FEWEST_TIMES, type EstimateName } from '../../science/cross-validation/estimates';
import type { RawCase, RawValues } from '../kind';
import type { Stage, Study } from './study';

export const ESTIMATE_LABELS: Record<EstimateName, string> = {
  crossValidation: 'Cross-validation (7)',
  menardPassive: 'Ménard, passive (21)',
  menard: 'Ménard (19)',
  desroziers: 'Desroziers (20)',
  hollingsworthLonnberg: 'Hollingsworth-Lönnberg (18)',
  perceived: 'Perceived (23)',
};

function stageValues({ ratio, correlation, estimates, intervals }: Stage, prefix: string): RawValues {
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
  });
  return Object.fromEntries(entries.map(([name, value]) => [prefix + name, value]));
}

function negatives(stage: Stage | undefined, where: string): string[] {
  const names = ESTIMATES.filter((name) => stage && stage.estimates.analysisVariance[name] < 0);
  if (names.length === 0) return [];
  const list = formatList(names.map((name) => ESTIMATE_LABELS[name]));
  return [
    `A negative analysis variance ${where} is reported as it is: ${list}. That γ and L do not fit the innovations.`,
  ];
}

/** The likelihood and the passive variance agree on L only if the shape is about right. */
function drift(steps: Study['steps']): string[] {
  const variances = steps.map(({ best }) => best.estimates.passiveVarOma);
  const least = Math.min(...variances);
  const loss = variances[variances.length - 1] / least - 1;
  if (!(loss > 0.02)) return [];
  return [
    `The iteration drifts: its last step leaves ${formatPercent(loss)} more passive variance than step ${variances.indexOf(least)}, so it is no optimum. The correlation's shape does not fit: try "exponential", or minDistance.`,
  ];
}

function warningsOf({ warnings, start, optimum, steps, experiment }: Study): string[] {
  const { activeShare } = start.estimates;
  const starved = experiment.minDistance > 0 && activeShare < 0.4;
  return [
    ...drift(steps),
    ...warnings,
    ...new Set(steps.flatMap((step) => step.warnings)),
    ...negatives(start, 'at the starting γ'),
    ...negatives(optimum, 'at the optimum'),
    ...(start.intervals ? [] : [`The intervals are left out: they need at least ${FEWEST_TIMES} times.`]),
    ...(starved
      ? [
          `Only ${formatPercent(activeShare)} of the other stations stay active. Lower minDistance, or use "leave-one-out".`,
        ]
      : []),
  ];
}

export function outcomeOf(study: Study): RawCase {
  const { start, optimum, steps, network } = study;
  const values = {
    count: start.estimates.count,
    stations: network.stations.length,
    times: network.times.length,
    varOmb: start.estimates.varOmb,
    ...stageValues(start, ''),
    ...(optimum && {
      ...stageValues(optimum, 'optimum.'),
      'iterations.ratio': steps.map(({ best }) => best.ratio),
      'iterations.length': steps.map(({ best }) => best.correlation.length),
      'iterations.chiSquare': steps.map(({ best }) => best.estimates.chiSquare),
      'iterations.passiveVarOma': steps.map(({ best }) => best.estimates.passiveVarOma),
    }),
  };
  return { values, warnings: warningsOf(study) };
}
