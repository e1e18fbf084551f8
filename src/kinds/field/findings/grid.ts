import { formatCount, formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding, Table } from '../../../results/result';
import type { RawCase } from '../../kind';
import type { Study } from '../compute/grid/errors';

export const OPERATOR_LABELS = {
  plain: 'Block value',
  bilinear: 'Bilinear',
  corrected: 'Corrected operator',
};

/** Observations must be this far apart whichever way they lie. */
function thinningOf({ correlation }: Study): number | undefined {
  const distances = correlation.flatMap(({ thinning }) => thinning ?? []);
  return distances.length > 0 && distances.length === correlation.length ? Math.max(...distances) : undefined;
}

function warningsOf({ grid, scores, operator, training }: Study): RawCase['warnings'] {
  const worse =
    operator &&
    scores?.corrected &&
    scores.corrected.rms > 1.001 * Math.min(scores.plain.rms, scores.bilinear.rms);
  const notes = [
    !scores &&
      'With one sample, bias and random error cannot be told apart: representationRms and the held-out errors are left out.',
    worse &&
      `On held-out samples the corrected operator does worse than a simple one: ${formatCount(training, 'training sample')} may be too few. Raise regression.ridge, or lower the radius.`,
    operator?.unfitted &&
      `For want of samples, the block value less its bias stands in for the regression at ${formatCount(operator.unfitted, 'point')} with gaps.`,
  ];
  return [...grid.warnings, ...notes.filter((note) => typeof note === 'string')];
}

export function outcomeOf(study: Study): RawCase {
  const { subgridRms, representationRms, biasRms, cellSize, scores, grid } = study;
  const values = {
    samples: grid.samples,
    cellSize,
    subgridRms,
    representationRms,
    biasRms: scores && biasRms,
    thinningDistance: thinningOf(study),
    'heldOut.plainRms': scores?.plain.rms,
    'heldOut.bilinearRms': scores?.bilinear.rms,
    'heldOut.correctedRms': scores?.corrected?.rms,
  };
  return { values, warnings: warningsOf(study) };
}

export function findingsOf(study: Study): Finding[] {
  const { grid, cellSize, spacing, representationRms, subgridRms, biasRms, scores } = study;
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
  const thinning = thinningOf(study);
  if (thinning !== undefined) {
    findings.push({
      text: `Its correlation falls to 0.15 at ${formatNumber(thinning, 2)} ${spacing.unit}: closer observations share their representation error.`,
    });
  } else if (study.correlation.length > 0) {
    const text =
      'In one direction its correlation stays above 0.15 as far as it was measured, so there is no thinning distance.';
    findings.push({ text, tone: 'caution' });
  }
  return findings;
}

export function errorTable({ grid, subgridRms, representationRms, biasRms, scores }: Study): Table {
  const heldOut = Object.entries(OPERATOR_LABELS).map(([name, label]) => [
    `Held out: ${label.toLowerCase()}`,
    scores?.[name as keyof typeof scores]?.rms,
  ]);
  const rows = [
    ['Subgrid', subgridRms],
    ['Representation', representationRms],
    ['Bias', scores && biasRms],
    ...heldOut,
  ];
  return {
    id: 'errors',
    title: 'Errors',
    columns: [{ label: 'Error' }, { label: 'Rms', unit: grid.unit }],
    rows: rows.flatMap(([label = '', value]) => (value === undefined ? [] : [[label, value]])),
  };
}
