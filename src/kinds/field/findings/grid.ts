import { formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding, Headline } from '../../../results/result';
import type { GridMeasurement } from '../compute/grid';
import type { GridErrors } from '../compute/grid/errors';
import type { SpectralLoss } from '../compute/grid/spectrum';
import { forecastFindings } from './forecast';

/** A corrected operator that gains less is no better. */
const LEAST_GAIN = 0.01;

/** What the error at a point is measured against. */
export const referenceOf = ({ coarsen }: Pick<GridErrors['experiment'], 'coarsen'>) =>
  coarsen.method === 'box' ? "the cell's value" : 'the filtered field at that point';

/** The least held-out error of an operator that needs no regression. */
export const bestSimple = ({ plain, bilinear, interpolated }: NonNullable<GridErrors['scores']>) =>
  Math.min(plain.rms, bilinear.rms, interpolated.rms);

type Size = (value: number) => string;

function sizeFinding(errors: GridErrors, size: Size): Finding {
  const { grid, cellSize, spacing, representationRms, subgridRms, biasRms, interpolated } = errors;
  const start = `On cells of about ${formatNumber(cellSize)} ${spacing.unit}, ${grid.name} has`;
  const against = `against ${referenceOf(errors.experiment)}`;
  // What a plane leaves is rounding.
  const left = (rms = 0) => size(rms < 1e-6 * subgridRms ? 0 : rms);
  return {
    text:
      representationRms === undefined
        ? `${start} a subgrid rms of ${size(subgridRms)} ${against}, and of ${left(interpolated.subgridRms)} against bilinear interpolation between the cells.`
        : `${start} a representation error of ${size(representationRms)} ${against}, and of ${left(interpolated.representationRms)} against bilinear interpolation between the cells. With the fixed bias (${size(biasRms)} and ${left(interpolated.biasRms)} rms), that is ${size(subgridRms)} and ${left(interpolated.subgridRms)}.`,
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
  const size: Size = (value) => formatNumber(value) + (grid.unit ? ` ${grid.unit}` : '');
  const findings = [sizeFinding(errors, size), ...operatorFindings(errors, size)];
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
  const { forecast, loss, grid } = measured;
  return [
    ...errorFindings(measured),
    ...(forecast ? forecastFindings(forecast) : []),
    ...(loss ? [lossFinding(loss, grid.rows)] : []),
  ];
}

export function gridHeadline({
  scores,
  representationRms,
  subgridRms,
  interpolated,
  unit,
}: GridMeasurement): Headline[] {
  return [
    { label: scores ? 'Representation rms' : 'Subgrid rms', value: representationRms ?? subgridRms, unit },
    { label: 'With bilinear', value: interpolated.representationRms ?? interpolated.subgridRms, unit },
    ...(scores?.corrected ? [{ label: 'Corrected', value: scores.corrected.rms, unit }] : []),
  ];
}
