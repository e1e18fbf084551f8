import { formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding, Headline } from '../../../results/result';
import type { GridMeasurement } from '../compute/grid';
import type { GridErrors } from '../compute/grid/errors';
import type { SpectralLoss } from '../compute/grid/spectrum';
import { forecastFindings } from './forecast';

function errorFindings(errors: GridErrors): Finding[] {
  const { grid, cellSize, spacing, representationRms, subgridRms, biasRms, scores, thinning } = errors;
  const size = (value: number) => formatNumber(value) + (grid.unit ? ` ${grid.unit}` : '');
  const cells = `On cells of about ${formatNumber(cellSize)} ${spacing.unit}`;
  const findings: Finding[] = [
    {
      text:
        representationRms === undefined
          ? `${cells}, ${grid.name} has a subgrid rms of ${size(subgridRms)}.`
          : `${cells}, ${grid.name} has a representation error of ${size(representationRms)}, beside a fixed bias of ${size(biasRms)} rms; together ${size(subgridRms)}.`,
    },
  ];
  if (scores?.corrected && scores.plain.rms > 0 && scores.bilinear.rms > 0) {
    const gain = 1 - scores.corrected.rms / scores.bilinear.rms;
    findings.push({
      text: `On samples that it never saw, the corrected operator leaves ${size(scores.corrected.rms)}, against ${size(scores.plain.rms)} for the block value and ${size(scores.bilinear.rms)} for bilinear interpolation: ${formatPercent(Math.abs(gain))} ${gain > 0 ? 'less' : 'more'} than the latter.`,
      tone: gain > 0 ? 'good' : 'caution',
    });
  }
  if (thinning !== undefined) {
    findings.push({
      text: `Its correlation falls to 0.15 at ${formatNumber(thinning, 2)} ${spacing.unit}: closer observations share their representation error.`,
    });
  } else if (errors.correlation.length > 0) {
    const text =
      'In one direction its correlation stays above 0.15 as far as it was measured, so there is no thinning distance.';
    findings.push({ text, tone: 'caution' });
  }
  return findings;
}

function lossFinding({ spectrum, variance, lostVariance }: SpectralLoss, rows: number): Finding {
  const whole = spectrum.periodic ? 'the variance' : 'the variance about the trend';
  const across = rows > 1 ? ' More is lost across them.' : '';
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

export function gridHeadline({ scores, representationRms, subgridRms, unit }: GridMeasurement): Headline[] {
  return [
    { label: scores ? 'Representation rms' : 'Subgrid rms', value: representationRms ?? subgridRms, unit },
    ...(scores?.corrected ? [{ label: 'Corrected', value: scores.corrected.rms, unit }] : []),
  ];
}
