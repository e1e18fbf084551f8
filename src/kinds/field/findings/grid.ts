import { formatQuantity } from '../../../numerics/units';
import { formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import type { GridMeasurement } from '../compute/grid';
import type { GridErrors } from '../compute/grid/errors';
import type { SpectralLoss } from '../compute/grid/spectrum';

/** A corrected operator that gains less is no better. */
export const LEAST_GAIN = 0.01;

/** What the error at a point is measured against. */
export const referenceOf = ({ coarsen }: Pick<GridErrors['experiment'], 'coarsen'>) =>
  coarsen.method === 'box' ? "the cell's value" : 'the filtered field at that point';

/** The least held-out error of an operator that needs no regression. */
export const bestSimple = ({ plain, bilinear, interpolated }: NonNullable<GridErrors['scores']>) =>
  Math.min(plain.rms, bilinear.rms, interpolated.rms);

/** An error, or 0 for the rounding that an exact operator leaves. */
export const leftOf = ({ subgridRms }: GridErrors, rms = 0) => (rms < 1e-6 * subgridRms ? 0 : rms);

type Size = (value: number) => string;

function referenceFinding(errors: GridErrors, size: Size): Finding {
  const { representationRms, subgridRms, biasRms, interpolated } = errors;
  const lead = `Without interpolation, the error is measured against ${referenceOf(errors.experiment)}.`;
  if (representationRms === undefined) return { text: lead };
  const left = (rms?: number) => size(leftOf(errors, rms));
  return {
    text: `${lead} A fixed bias of ${size(biasRms)} rms brings it to ${size(subgridRms)}. With interpolation, one of ${left(interpolated.biasRms)} brings it to ${left(interpolated.subgridRms)}.`,
  };
}

function operatorFindings({ scores }: GridErrors, size: Size): Finding[] {
  if (!scores?.corrected || !(scores.plain.rms > 0)) return [];
  const { plain, bilinear, interpolated, corrected } = scores;
  const best = bestSimple(scores);
  if (best < 1e-6 * plain.rms)
    return [
      { text: 'Bilinear interpolation leaves no error, so the corrected operator has nothing to gain.' },
    ];
  const gain = 1 - corrected.rms / best;
  const level = bilinear.rms < interpolated.rms ? ' with level edges' : '';
  const verdict =
    Math.abs(gain) < LEAST_GAIN
      ? 'about the same as'
      : `${formatPercent(Math.abs(gain))} ${gain > 0 ? 'less' : 'more'} than`;
  const perfect =
    gain >= LEAST_GAIN ? ' That takes the coarse cells as exact; a real forecast may gain less.' : '';
  return [
    {
      text: `On samples that it never saw, the corrected operator leaves ${size(corrected.rms)}, against ${size(plain.rms)} for the block value and ${size(Math.min(bilinear.rms, interpolated.rms))} for bilinear interpolation${level}: ${verdict} the better of them.${perfect}`,
      tone: Math.abs(gain) < LEAST_GAIN ? undefined : gain > 0 ? 'good' : 'caution',
    },
  ];
}

function errorFindings(errors: GridErrors): Finding[] {
  const { grid, spacing, thinning } = errors;
  const size: Size = (value) => formatQuantity(value, grid.unit);
  const findings = [referenceFinding(errors, size), ...operatorFindings(errors, size)];
  const subject = `Against ${referenceOf(errors.experiment)}, the error's correlation`;
  if (thinning !== undefined) {
    findings.push({
      text: `${subject} falls to 0.15 at ${formatNumber(thinning, 2)} ${spacing.unit}: closer observations share part of it.`,
    });
  } else if (errors.correlation.length > 0) {
    const text = `${subject} stays above 0.15 in one direction, as far as it was measured, so there is no thinning distance.`;
    findings.push({ text, tone: 'caution' });
  }
  return findings;
}

function lossFinding({ spectrum, variance, lostVariance }: SpectralLoss, rows: number): Finding {
  const whole = spectrum.periodic ? 'the variance' : 'the variance about the trend';
  const across = rows > 1 ? ' What is lost across them is not counted.' : '';
  return {
    text: `Along the rows, coarsening loses ${formatPercent(lostVariance / variance)} of ${whole}.${across}`,
  };
}

export function gridFindings(measured: GridMeasurement): Finding[] {
  const { loss, grid } = measured;
  return [...errorFindings(measured), ...(loss ? [lossFinding(loss, grid.rows)] : [])];
}
