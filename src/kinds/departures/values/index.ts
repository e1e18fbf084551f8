/** Each group's values. */
import { REASONS } from '../../../observations/blocks';
import { sigmaOf } from '../../../science/departures/statistics';
import type { RawValues } from '../../kind';
import type { Group } from '../compute';
import { soundSplit } from '../compute/spatial';
import { adviceValues } from './advice';
import { estimateValues } from './estimates';
import { matrixValues } from './matrix';
import { spatialValues } from './spatial';
import { splitValues } from './split';

export function valuesOf(group: Group): RawValues {
  const { counts, omb, oma, cost, representation, spatial, matrix } = group;
  return {
    count: counts.used,
    meanOmb: omb?.mean,
    rmsOmb: omb?.rms,
    varOmb: group.varianceOmb,
    skewnessOmb: omb?.skewness,
    kurtosisOmb: omb?.kurtosis,
    pairedCount: group.pairedCount,
    meanOma: oma?.mean,
    rmsOma: oma?.rms,
    ...estimateValues(group),
    'assigned.sigmaO': group.assignedO,
    'assigned.sigmaB': group.assignedB,
    factor: group.factor?.value,
    'interval.factor': group.factor?.interval,
    factorB: group.factorB?.value,
    'interval.factorB': group.factorB?.interval,
    consistencyRatio: group.consistency,
    'residual.varianceO': group.residual,
    jo: cost?.jo,
    dfs: cost?.dfs,
    dfsRescaled: cost?.dfsRescaled,
    desroziersIvanov: cost?.ivanov,
    'representation.variance': representation?.value,
    'representation.share': representation?.share,
    ...Object.fromEntries(REASONS.slice(1).map((reason) => [`counts.${reason}`, counts[reason]])),
    ...Object.fromEntries(group.ranges.map(([role, range]) => [`bin.${role}`, range])),
    ...(spatial && {
      ...adviceValues(group.advice),
      ...splitValues(spatial, group.instrument),
      ...spatialValues(spatial),
    }),
    ...(matrix && matrixValues(matrix)),
  };
}

/** What a sweep draws of a group; of none, only that it has no rows. */
export function scalarsOf(group?: Group) {
  const split = group?.spatial && soundSplit(group.spatial);
  return {
    count: group?.counts.used ?? 0,
    meanOmb: group?.omb?.mean,
    rmsOmb: group?.omb?.rms,
    sigmaO: sigmaOf(group?.desroziers?.varianceO.value),
    sigmaB: sigmaOf(group?.desroziers?.varianceB.value),
    advisedSigmaO: group?.advice.verdict === 'change' ? group.advice.sigmaO : undefined,
    white: split?.white.value,
    short: split?.short.value,
    long: split?.long.value,
    fittedVarianceO: group?.spatial?.fit?.varianceO,
    fittedVarianceB: group?.spatial?.fit?.varianceB,
    representationVariance: group?.representation?.value,
  };
}

export type Scalars = ReturnType<typeof scalarsOf>;
