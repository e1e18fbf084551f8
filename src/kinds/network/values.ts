import { METHODS, REMEDIES, type Comparison } from '../../science/network/comparison';
import { varianceOf } from '../../science/network/covariances';
import type { RawValues } from '../kind';
import type { Outcome } from './compute';

export interface Scalars {
  kept: number;
  rms: number;
  optimalRms: number;
  bestRms: number;
  bestInflation?: number;
  desroziersSigma?: number;
  actualSigma: number;
}

export function scalarsOf({ stated, optimalRms, actual }: Outcome): Scalars {
  return {
    kept: stated.kept,
    rms: stated.rms,
    optimalRms,
    bestRms: stated.best.rms,
    bestInflation: stated.best.inflation,
    desroziersSigma: stated.desroziersVariance >= 0 ? Math.sqrt(stated.desroziersVariance) : undefined,
    actualSigma: Math.sqrt(varianceOf(actual.observations)),
  };
}

function comparisonValues({ remedies, fullRms, optimalRms, byInflation, byDistance }: Comparison): RawValues {
  const values: RawValues = {};
  for (const name of REMEDIES) {
    const { rms, inflation, distance, kept } = remedies[name];
    const spaced = name !== 'diagonal' && name !== 'inflation';
    values[`compare.${name}.analysisRms`] = rms;
    if (/inflat/i.test(name)) values[`compare.${name}.inflation`] = inflation;
    if (spaced)
      Object.assign(values, { [`compare.${name}.distance`]: distance, [`compare.${name}.kept`]: kept });
  }
  values['compare.full.analysisRms'] = fullRms;
  values['compare.optimal.analysisRms'] = optimalRms;
  values['curve.inflation.inflation'] = byInflation.inflation;
  values['curve.inflation.analysisRms'] = byInflation.rms;
  for (const method of METHODS) {
    const trials = byDistance[method];
    values[`curve.${method}.distance`] = trials.map(({ distance }) => distance);
    values[`curve.${method}.kept`] = trials.map(({ kept }) => kept);
    values[`curve.${method}.analysisRms`] = trials.map(({ rms }) => rms);
    values[`curve.${method}.best.inflation`] = trials.map(({ best }) => best.inflation ?? 1);
    values[`curve.${method}.best.analysisRms`] = trials.map(({ best }) => best.rms);
  }
  return values;
}

export function valuesOf(outcome: Outcome): RawValues {
  const { network, stated, actual, comparison } = outcome;
  const scalars = scalarsOf(outcome);
  return {
    count: network.analysed.count,
    available: network.available,
    kept: stated.kept,
    backgroundRms: Math.sqrt(varianceOf(actual.background)),
    'analysisRms.assumed': stated.rms,
    'analysisRms.optimal': outcome.optimalRms,
    'actual.sigmaO': scalars.actualSigma,
    'desroziers.sigmaO': scalars.desroziersSigma,
    'best.inflation': stated.best.inflation,
    'best.analysisRms': stated.best.rms,
    'compare.count': network.compared.count,
    ...comparisonValues(comparison),
  };
}
