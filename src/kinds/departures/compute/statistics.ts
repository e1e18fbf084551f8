/** A group's statistics, from its sums. What the data do not allow is undefined. */
import { looseLabel } from '../../../observations/labels';
import type { Coordinates } from '../../../results/result';
import { costDiagnostics, desroziers } from '../../../science/departures/desroziers';
import {
  centred,
  countOf,
  meansOf,
  U,
  uncentred,
  V,
  type Moments,
} from '../../../science/departures/moments';
import {
  consistencyRatio,
  meanSquare,
  residualVariance,
  shapeOf,
  sigmaFactor,
  sigmaOf,
} from '../../../science/departures/statistics';
import type { Experiment } from '../schema';
import type { GroupSums } from './group-sums';
import { persistenceIn } from './station-sums';

const ratio = (sum: number, count: number) => (count > 0 ? sum / count : undefined);
const filled = (moments?: Moments) => (moments && countOf(moments) > 0 ? moments : undefined);

export function instrumentOf({ instrumentError }: Experiment, at: Coordinates): number | undefined {
  if (!Array.isArray(instrumentError)) return instrumentError;
  const fits = (wanted: string | number | undefined, label: unknown) =>
    wanted === undefined || looseLabel(wanted) === looseLabel(String(label));
  return instrumentError.find((entry) =>
    (['variable', 'type', 'instrument', 'channel'] as const).every((role) => fits(entry[role], at[role])),
  )?.sigma;
}

export function statisticsOf(sums: GroupSums, { removeMean }: Experiment) {
  const { assigned, cost } = sums;
  // Station means are gone from the sums already.
  const lessMean = removeMean === 'group' ? centred : uncentred;
  const errorOf = (moments?: Moments, which = U) =>
    filled(moments) && moments && meanSquare((removeMean === 'none' ? uncentred : centred)(moments), which);
  const [omb, paired, explained] = [sums.omb, sums.paired, sums.explained].map(filled);
  // One row less its own mean is zero, which estimates nothing.
  const fewest = removeMean === 'none' ? 1 : 2;
  const pairs = sums.pairedAnomaly ?? sums.paired;
  const persistence = sums.stations && persistenceIn(sums.stations);
  const dependence = {
    cycles: sums.cycles,
    stations: sums.stations?.clusters,
    persistence,
    removed: removeMean,
  };
  const estimates = countOf(pairs) >= fewest ? desroziers(lessMean(pairs), dependence) : undefined;
  const varianceOmb = omb && meanSquare(lessMean(sums.anomaly ?? omb));
  const assignedB = ratio(assigned.varianceB, assigned.countB);
  return {
    counts: sums.counts,
    omb: omb && shapeOf(omb),
    varianceOmb,
    pairedCount: countOf(sums.paired),
    oma: paired && { mean: meansOf(paired)[1], rms: Math.sqrt(meanSquare(uncentred(paired), V)) },
    desroziers: estimates,
    persistence,
    /** Rows name their stations, or their positions repeat. */
    stationsKnown: Boolean(sums.stations?.named) || persistence !== undefined,
    assignedO: sigmaOf(ratio(assigned.varianceO, assigned.countO)),
    assignedB: sigmaOf(assignedB),
    factor: sigmaFactor(estimates?.varianceO, cost),
    consistency:
      explained && countOf(explained) >= fewest
        ? consistencyRatio(lessMean(explained), assigned.varianceBoth)
        : undefined,
    residual:
      varianceOmb !== undefined && assignedB !== undefined
        ? residualVariance(varianceOmb, assignedB)
        : undefined,
    cost: cost.p > 0 ? { p: cost.p, ...costDiagnostics(cost) } : undefined,
    truth: {
      varianceO: errorOf(sums.errors),
      varianceB: errorOf(sums.errors, V),
      varianceA: errorOf(sums.analysisError),
    },
  };
}

export type GroupStatistics = ReturnType<typeof statisticsOf>;
