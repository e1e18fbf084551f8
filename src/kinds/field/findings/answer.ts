/** How large the error is on a grid, and how much a better operator removes. */
import { formatQuantity } from '../../../numerics/units';
import { formatNumber, shorten } from '../../../numerics/wording';
import type { Headline, NextStep } from '../../../results/result';
import { regressionSize } from '../../../science/grid/held-out';
import { fitting } from '../../shared/sweep-answer';
import type { GridErrors } from '../compute/grid/errors';
import { bestSimple, LEAST_GAIN, leftOf } from './grid';

/** A regression is offered with so many training samples for each coefficient. */
const SAMPLES_EACH = 3;

function regressionStep({
  experiment,
  blocks,
  training,
  representationRms,
}: GridErrors): NextStep | undefined {
  if (experiment.regression || !representationRms) return undefined;
  const { coefficients } = regressionSize(blocks, 1);
  if (training < SAMPLES_EACH * coefficients) return undefined;
  return {
    label: 'Fit a corrected operator',
    reason:
      'A regression on the neighbouring cells would show how much of the error a better operator removes.',
    fields: { regression: { radius: 1 } },
  };
}

function sentenceOf(errors: GridErrors): string {
  const { grid, cellSize, spacing, representationRms, subgridRms, interpolated, scores } = errors;
  const cells = `On cells of ${formatNumber(cellSize)} ${spacing.unit}`;
  const size = (rms?: number) => formatQuantity(leftOf(errors, rms), grid.unit);
  const worded = (rest: string) =>
    fitting(`${cells}, ${shorten(grid.name, 40)} has ${rest}.`, `${cells}, the field has ${rest}.`);
  if (representationRms === undefined)
    return worded(
      `a subgrid error of ${size(subgridRms)}, or ${size(interpolated.subgridRms)} with bilinear interpolation; one sample cannot tell how much is fixed bias`,
    );
  const lead = `a representation error of ${size(representationRms)}`;
  const bilinear = `${size(interpolated.representationRms)} with bilinear interpolation`;
  if (!scores?.corrected) return worded(`${lead}, or ${bilinear}`);
  const simple = leftOf(errors, bestSimple(scores));
  return scores.corrected.rms < (1 - LEAST_GAIN) * simple
    ? worded(`${lead}, or ${bilinear} and ${size(scores.corrected.rms)} with a corrected operator`)
    : worded(`${lead}, or ${bilinear}; a corrected operator does no better`);
}

export function gridAnswer(errors: GridErrors) {
  const { scores, representationRms, subgridRms, interpolated, grid } = errors;
  const number = (label: string, rms: number): Headline => ({
    label,
    value: leftOf(errors, rms),
    unit: grid.unit,
  });
  return {
    answer: { text: sentenceOf(errors), next: regressionStep(errors) },
    headline: [
      number(scores ? 'Representation error' : 'Subgrid error', representationRms ?? subgridRms),
      number('With interpolation', interpolated.representationRms ?? interpolated.subgridRms),
      ...(scores?.corrected ? [number('With a corrected operator', scores.corrected.rms)] : []),
    ],
    first: [scores ? 'error-map' : 'bias-map', 'held-out', 'correlation', 'spectrum'],
  };
}
