/** A group's statistics, from its sums. What the data do not allow is undefined. */
import { looseLabel } from '../../observations/rows';
import type { Coordinates } from '../../results/result';
import { costDiagnostics, desroziers } from '../../science/departures/desroziers';
import type { Estimate } from '../../science/departures/intervals';
import {
  centred,
  countOf,
  meanProduct,
  meansOf,
  U,
  uncentred,
  V,
  type Moments,
} from '../../science/departures/moments';
import type { Experiment } from './schema';
import type { GroupSums } from './sums';

export const sigmaOf = (variance?: number) =>
  variance !== undefined && variance >= 0 ? Math.sqrt(variance) : undefined;

/** An interval that reaches below zero is cut there. */
export function rootOf(estimate?: Estimate, divisor = 1): Estimate | undefined {
  if (!estimate || estimate.value < 0) return undefined;
  const root = (variance: number) => Math.sqrt(Math.max(0, variance) / divisor);
  const { value, interval } = estimate;
  return { value: root(value), interval: interval && [root(interval[0]), root(interval[1])] };
}

const ratio = (sum: number, count: number) => (count > 0 ? sum / count : undefined);
const filled = (moments?: Moments) => (moments && countOf(moments) > 0 ? moments : undefined);
const square = (moments: Moments, which = U) => Math.max(0, meanProduct(moments, which, which));

function shapeOf(moments: Moments) {
  const central = centred(moments);
  const variance = square(central);
  const varied = countOf(moments) > 3 && variance > 1e-28 * square(uncentred(moments));
  return {
    mean: meansOf(moments)[0],
    rms: Math.sqrt(square(uncentred(moments))),
    deviation: Math.sqrt(variance),
    skewness: varied ? meanProduct(central, U, U, U) / variance ** 1.5 : undefined,
    kurtosis: varied ? meanProduct(central, U, U, U, U) / variance ** 2 - 3 : undefined,
  };
}

export function instrumentOf({ instrumentError }: Experiment, at: Coordinates): number | undefined {
  if (!Array.isArray(instrumentError)) return instrumentError;
  const fits = (wanted: string | number | undefined, label: unknown) =>
    wanted === undefined || looseLabel(wanted) === looseLabel(String(label));
  return instrumentError.find((entry) =>
    (['variable', 'type', 'channel'] as const).every((role) => fits(entry[role], at[role])),
  )?.sigma;
}

export function statisticsOf(sums: GroupSums, { removeMean }: Experiment) {
  const { assigned, cost } = sums;
  // Station means are gone from the sums already.
  const lessMean = removeMean === 'group' ? centred : uncentred;
  const errorOf = (moments?: Moments, which = U) =>
    filled(moments) && moments && square((removeMean === 'none' ? uncentred : centred)(moments), which);
  const [omb, paired, explained] = [sums.omb, sums.paired, sums.explained].map(filled);
  // One row less its own mean is zero, which estimates nothing.
  const fewest = removeMean === 'none' ? 1 : 2;
  const estimates =
    paired && countOf(paired) >= fewest
      ? desroziers(lessMean(sums.pairedAnomaly ?? paired), sums.cycles)
      : undefined;
  const varianceOmb = omb && square(lessMean(sums.anomaly ?? omb));
  const assignedB = ratio(assigned.varianceB, assigned.countB);
  return {
    counts: sums.counts,
    omb: omb && shapeOf(omb),
    varianceOmb,
    pairedCount: countOf(sums.paired),
    oma: paired && { mean: meansOf(paired)[1], rms: Math.sqrt(square(uncentred(paired), V)) },
    desroziers: estimates,
    assignedO: sigmaOf(ratio(assigned.varianceO, assigned.countO)),
    assignedB: sigmaOf(assignedB),
    factor: cost.p > 0 ? rootOf(estimates?.varianceO, cost.assigned / cost.p) : undefined,
    consistency:
      explained && countOf(explained) >= fewest
        ? (countOf(explained) * square(lessMean(explained))) / assigned.varianceBoth
        : undefined,
    /** What O−B leaves for σ_o² if the assigned σ_b is right. */
    residual: varianceOmb !== undefined && assignedB !== undefined ? varianceOmb - assignedB : undefined,
    cost: cost.p > 0 ? { ...costDiagnostics(cost), p: cost.p } : undefined,
    truth: {
      varianceO: errorOf(sums.errors),
      varianceB: errorOf(sums.errors, V),
      varianceA: errorOf(sums.analysisError),
    },
  };
}

export type Statistics = ReturnType<typeof statisticsOf>;
