/** Each group's values. */
import { toRows } from '../../numerics/matrix';
import { REASONS } from '../../observations/blocks';
import { rootOf, sigmaOf } from '../../science/departures/statistics';
import { varianceORange } from '../../science/spatial/sensitivity';
import type { RawValues } from '../kind';
import type { Group } from './compute';
import type { ProfileMatrix } from './compute/matrix';
import type { SpatialCovariances } from './compute/spatial';

export const ERRORS = ['O', 'B', 'A'] as const;

function estimateValues({ desroziers, truth }: Group): RawValues {
  const entries = ERRORS.flatMap((error): [string, RawValues[string]][] => {
    const variance = desroziers?.[`variance${error}`];
    return [
      [`desroziers.variance${error}`, variance?.value],
      [`desroziers.sigma${error}`, rootOf(variance)?.value],
      [`interval.variance${error}`, variance?.interval],
      [`truth.variance${error}`, truth[`variance${error}`]],
    ];
  });
  return { ...Object.fromEntries(entries), 'interval.blocks': desroziers?.blocks };
}

export function spatialValues({ omb, fit, errors, variants }: SpatialCovariances): RawValues {
  if (omb.bin.length === 0) return {};
  return {
    'spatial.bin': omb.bin,
    'spatial.pairs': omb.pairs,
    'spatial.distance': omb.distance,
    'spatial.ombCovariance': omb.covariance,
    'hollingsworthLonnberg.varianceB': fit?.varianceB,
    'hollingsworthLonnberg.varianceO': fit?.varianceO,
    'hollingsworthLonnberg.length': fit?.length,
    'hollingsworthLonnberg.misfit': fit?.misfit,
    'hollingsworthLonnberg.varianceORange': varianceORange(variants),
    'spatial.desroziers.pairs': errors?.pairs,
    'spatial.desroziers.distance': errors?.distance,
    'spatial.desroziers.covariance': errors?.covariance,
    'spatial.desroziers.correlation': errors?.correlation,
    'spatial.thinningDistance': errors?.thinning,
  };
}

export function matrixValues({
  options,
  labels,
  omb,
  desroziers,
  estimate,
  reconditioned,
  final,
}: ProfileMatrix): RawValues {
  return {
    'matrix.labels': labels.every((label) => typeof label === 'number') ? labels : undefined,
    'matrix.pairs': toRows(omb.pairs),
    'matrix.omb': toRows(omb.covariance),
    'matrix.desroziersPairs': desroziers && toRows(desroziers.pairs),
    'matrix.desroziers': desroziers && toRows(estimate.matrix),
    'matrix.asymmetry': desroziers?.asymmetry,
    'matrix.eigenvalues': estimate.eigenvalues.toReversed(),
    'matrix.conditionNumber': estimate.conditionNumber,
    'matrix.reconditioned': reconditioned && toRows(reconditioned),
    'matrix.inflated': options.inflation === 1 ? undefined : toRows(final.matrix),
    'matrix.finalEigenvalues': final.eigenvalues.toReversed(),
    'matrix.finalConditionNumber': final.conditionNumber,
    'matrix.positiveDefinite': final.conditionNumber === undefined ? 0 : 1,
  };
}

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
    ...(spatial && spatialValues(spatial)),
    ...(matrix && matrixValues(matrix)),
  };
}

/** What a sweep draws of a group; of none, only that it has no rows. */
export function scalarsOf(group?: Group) {
  return {
    count: group?.counts.used ?? 0,
    meanOmb: group?.omb?.mean,
    rmsOmb: group?.omb?.rms,
    sigmaO: sigmaOf(group?.desroziers?.varianceO.value),
    sigmaB: sigmaOf(group?.desroziers?.varianceB.value),
    fittedVarianceO: group?.spatial?.fit?.varianceO,
    fittedVarianceB: group?.spatial?.fit?.varianceB,
    representationVariance: group?.representation?.value,
  };
}

export type Scalars = ReturnType<typeof scalarsOf>;
