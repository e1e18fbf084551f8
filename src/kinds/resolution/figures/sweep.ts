/** What is drawn of a sweep as a whole. */
import type { LinesFigure } from '../../../figures/figure';
import { formatNumber } from '../../../numerics/wording';
import type { SweepAxis, SweepCurve } from '../../kind';
import { caseLabel } from '../../shared/case-label';
import { familiesAlong, leastOf, mainAxis, scalarOf, type Family } from '../../shared/families';
import { DENSITY_FIELDS } from '../schema/layout';
import {
  ANALYSIS_LINES,
  OPERATOR_LABELS,
  OPERATORS,
  type Cases,
  type OperatorLine,
  type Scalars,
} from '../values';

interface OperatorCurve extends SweepCurve<Scalars> {
  lines: OperatorLine[];
}

const RMS = { label: 'Rms error', unit: 'state units' };

const pair = (quantity: 'representationRms' | 'observationRms' | 'adjacentCorrelation'): OperatorLine[] =>
  OPERATORS.map((operator) => ({
    operator,
    name: `${quantity}.${operator}`,
    label: OPERATOR_LABELS[operator],
    of: (s) => s[operator][quantity],
  }));

export const curves: OperatorCurve[] = [
  {
    id: 'analysis-error',
    title: 'Analysis error',
    caption: 'The true error (21) of each scheme.',
    y: RMS,
    lines: ANALYSIS_LINES,
    optimum: true,
  },
  {
    id: 'representation-error',
    title: 'Representation error',
    y: RMS,
    lines: pair('representationRms'),
    optimum: true,
  },
  {
    id: 'observation-error',
    title: 'Error of the observations alone',
    caption: 'With no background: √trace of (H*R⁻¹H)⁻¹.',
    y: { ...RMS, scale: 'log' },
    lines: pair('observationRms'),
  },
  {
    id: 'adjacent-correlation',
    title: 'Correlation of neighbours',
    y: { label: 'Correlation' },
    lines: pair('adjacentCorrelation'),
  },
];

function againstSpacing(
  curve: OperatorCurve,
  cases: Cases,
  axes: SweepAxis[],
  families: Family[],
): LinesFigure {
  const { id, title, caption, y } = curve;
  // For points the two operators are one.
  const points = cases.every(({ experiment }) => !experiment.observations.footprint?.width);
  const drawn = curve.lines.filter(({ operator }) => !(points && operator === 'weighted'));
  const lines = families.flatMap(({ at, members }) =>
    drawn.map((line) => ({
      ...line,
      members,
      label: [line.label, caseLabel(at, axes)].filter(Boolean).join(', '),
    })),
  );
  const markers = lines.flatMap(({ of, members }) => {
    const best = curve.optimum ? leastOf(cases, members, of) : undefined;
    if (best === undefined) return [];
    const [x, least] = [cases[best].scalars.spacing, scalarOf(cases[best], of) ?? 0];
    // A curve that only levels off has no optimum to mark.
    const level = (1 + 1e-6) * least;
    if (members.filter((index) => (scalarOf(cases[index], of) ?? Infinity) <= level).length > 1) return [];
    return [{ x, y: least, label: `${formatNumber(x)} km` }];
  });
  return {
    type: 'lines',
    id,
    title,
    caption,
    fields: ['sweep', ...axes.map(({ path }) => path)],
    x: { label: 'Observation spacing', unit: 'km' },
    y,
    series: lines.map(({ operator, of, members, label }) => ({
      label,
      x: members.map((index) => cases[index].scalars.spacing),
      y: members.map((index) => scalarOf(cases[index], of)),
      style: 'line-points',
      dash: operator === 'simplified' ? 'dashed' : 'solid',
      cases: members,
    })),
    markers,
  };
}

/** A sweep of the count or the thinning is drawn against the spacing, as in the paper. */
export function sweepFiguresOf(cases: Cases, axes: SweepAxis[]): LinesFigure[] {
  const along = mainAxis(axes);
  if (!along || !DENSITY_FIELDS.includes(along.path) || along.length <= 2) return [];
  const families = familiesAlong(cases, along.path);
  if (families.length > 2) return [];
  return curves
    .filter(({ lines }) => lines.some(({ of }) => cases.some((each) => scalarOf(each, of) !== null)))
    .map((curve) => againstSpacing(curve, cases, axes, families));
}
