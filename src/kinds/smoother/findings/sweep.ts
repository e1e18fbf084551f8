/** What is said of a sweep as a whole. */
import { formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import type { SweepAxis, SweptCase } from '../../kind';
import { caseLabel } from '../../shared/case-label';
import type { Experiment } from '../schema';
import type { Scalars } from '../values';

type Cases = SweptCase<Experiment, Scalars>[];

/** The cases with the least and the greatest finite measure. */
function extremes(cases: Cases, axes: SweepAxis[], measure: (scalars: Scalars) => number | undefined) {
  const sorted = cases
    .map(({ at, scalars }) => ({ where: caseLabel(at, axes), value: measure(scalars) ?? NaN }))
    .filter(({ value }) => Number.isFinite(value))
    .sort((a, b) => a.value - b.value);
  return { least: sorted.at(0), most: sorted.at(-1) };
}

export function sweepFindingsOf(cases: Cases, axes: SweepAxis[]): Finding[] {
  const findings: Finding[] = [];
  const { least, most } = extremes(cases, axes, (s) => s.representationVariance);
  if (least && most && least.value < 0.99 * most.value) {
    const [high, low] = [most, least].map(({ value, where }) => `${formatNumber(value)} at ${where}`);
    findings.push({ text: `Over the sweep, the representation variance runs from ${high} to ${low}.` });
  }
  const worst = extremes(cases, axes, (s) => s.instrumentExcess).most;
  if (worst && worst.value > 0.005) {
    const cost =
      worst.value < 1 ? `${formatPercent(worst.value)} above` : `${formatNumber(1 + worst.value, 2)} times`;
    findings.push({
      text: `Using R_i alone costs most at ${worst.where}, where the analysis error variance is ${cost} the optimal gain's.`,
    });
  }
  return findings;
}
