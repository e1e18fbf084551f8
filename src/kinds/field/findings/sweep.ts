/** What is said of a sweep as a whole. */
import { pairs } from 'd3-array';
import { formatQuantity } from '../../../numerics/units';
import { formatNumber } from '../../../numerics/wording';
import { powerBetween } from '../../../science/grid/power-law';
import type { Summary, SweepAxis, SweptCase } from '../../kind';
import { bestAnswer, rangeAnswer, variesOnly } from '../../shared/sweep-answer';
import { asGridExperiment, type Experiment } from '../schema';
import type { Scalars } from '../values';
import { referenceOf } from './grid';

type Cases = SweptCase<Experiment, Scalars>[];

/** How the error scales with the cell, between the ends of a sweep of that alone. Undefined unless it grows. */
function scaling(cases: Cases, name: string, unit?: string): Partial<Summary> | undefined {
  const points = cases
    .map(({ scalars: { cell, representationRms = 0, interpolated, heldOut } }) => ({
      size: cell.size,
      shown: formatQuantity(cell.size, cell.unit),
      error: representationRms,
      bilinear: interpolated?.representationRms,
      corrected: heldOut?.corrected,
    }))
    .filter(({ error }) => error > 0)
    .sort((a, b) => a.size - b.size);
  if (points.length < 2 || pairs(points).some(([a, b]) => b.error <= a.error)) return undefined;
  const [first, last] = [points[0], points[points.length - 1]];
  const power = powerBetween(first, last);
  const amount = (error: number) => formatQuantity(error, unit);
  const operator =
    first.corrected !== undefined &&
    last.corrected !== undefined &&
    `; a corrected operator leaves ${amount(first.corrected)} and ${amount(last.corrected)}`;
  const summary = {
    answer: {
      text: `The ${name} grows from ${amount(first.error)} on cells of ${first.shown} to ${amount(last.error)} on cells of ${last.shown}${operator || `, as the cell's size to the power ${formatNumber(power, 2)}`}.`,
    },
    headline: [
      { label: `Error at ${first.shown}`, value: first.error, unit },
      { label: `Error at ${last.shown}`, value: last.error, unit },
      { label: "Power of the cell's size", value: power },
    ],
  };
  if (first.bilinear === undefined || last.bilinear === undefined) return summary;
  const text = `The sweep's error is against ${referenceOf(asGridExperiment(cases[0].experiment))}; against bilinear interpolation it goes from ${amount(first.bilinear)} to ${amount(last.bilinear)}.`;
  return { ...summary, findings: [{ text }] };
}

export function summarise(cases: Cases, axes: SweepAxis[], unit?: string): Partial<Summary> {
  // No scalar depends on the coarse run, so the selected case speaks for itself.
  if (variesOnly(axes, /^forecast\b/)) return {};
  if (variesOnly(axes, /^regression\.(radius|ridge)$/)) {
    const measure = {
      name: "corrected operator's error",
      label: 'error',
      of: (s: Scalars) => s.heldOut?.corrected,
      unit,
    };
    const { answer, headline } = bestAnswer(cases, axes, measure, 'On held-out samples');
    return { answer, headline, first: ['swept-held-out', 'corrected-map', 'kernel'] };
  }
  const first = ['swept-errors', 'error-map', 'swept-held-out', 'correlation', 'cell-map', 'cell-histogram'];
  if (cases.every(({ scalars }) => scalars.representationRms === undefined))
    return { ...rangeAnswer(cases, axes, { name: 'subgrid error', of: (s) => s.subgridRms, unit }), first };
  const withInstrument = cases.every(({ experiment }) => experiment.observations?.instrumentError === 0);
  const name = withInstrument ? 'representation and instrument error' : 'representation error';
  const scaled = variesOnly(axes, /^(coarsen\.factor|observations\.cellSize)$/) && scaling(cases, name, unit);
  return {
    ...(scaled || rangeAnswer(cases, axes, { name, label: 'error', of: (s) => s.representationRms, unit })),
    first,
  };
}
