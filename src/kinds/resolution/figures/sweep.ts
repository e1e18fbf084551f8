/** What is drawn of a sweep as a whole. */
import { COLOURS } from '../../../figures/colours';
import type { LinesFigure } from '../../../figures/figure';
import { formatNumber } from '../../../numerics/wording';
import type { SweepAxis, SweepCurve } from '../../kind';
import { caseLabel } from '../../shared/case-label';
import { RIVAL } from '../../shared/drawing';
import { familiesAlong, leastOf, mainAxis, scalarOf, type Family } from '../../shared/families';
import { LIU } from '../../shared/papers';
import { DENSITY_FIELDS } from '../schema/layout';
import {
  ANALYSIS_LINES,
  colourOf,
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

const pair = (
  quantity: 'representationRms' | 'observationRms' | 'adjacentCorrelation',
  own: number,
): OperatorLine[] =>
  OPERATORS.map((operator) => ({
    operator,
    name: `${quantity}.${operator}`,
    label: OPERATOR_LABELS[operator],
    colour: colourOf(operator, own),
    of: (s) => s[operator][quantity],
  }));

export const curves: OperatorCurve[] = [
  {
    id: 'analysis-error',
    title: 'Analysis error',
    caption: 'The true error of each scheme: the lower, the better.',
    note: LIU.cite('eq. 21'),
    y: RMS,
    lines: ANALYSIS_LINES,
    optimum: true,
  },
  {
    id: 'representation-error',
    title: 'Representation error',
    caption: 'What the observations hold and each operator does not give.',
    note: LIU.cite('eq. 17'),
    y: RMS,
    lines: pair('representationRms', COLOURS.representation),
    optimum: true,
  },
  {
    id: 'observation-error',
    title: 'Error of the observations alone',
    caption: 'The error of an analysis that has no background.',
    note: LIU.cite('the root of the trace of (H*R⁻¹H)⁻¹'),
    y: { ...RMS, scale: 'log' },
    lines: pair('observationRms', COLOURS.observation),
  },
  {
    id: 'adjacent-correlation',
    title: 'Correlation of neighbours',
    caption: 'Between the errors of two adjacent observations, which a diagonal R takes to be 0.',
    note: LIU.cite('eq. 14'),
    y: { label: 'Correlation' },
    lines: pair('adjacentCorrelation', COLOURS.observation),
  },
];

function againstSpacing(
  curve: OperatorCurve,
  cases: Cases,
  axes: SweepAxis[],
  families: Family[],
): LinesFigure {
  const { id, title, caption, note, y } = curve;
  // For points the two operators are one.
  const points = cases.every(({ experiment }) => !experiment.observations.footprint?.width);
  const drawn = curve.lines.filter(({ operator }) => !(points && operator === 'weighted'));
  const lines = families.flatMap(({ at, members }, family) =>
    drawn.map((line) => ({
      ...line,
      // A second family needs colours of its own, since dashes mark the diagonal R.
      ...(family > 0 && { colour: line.operator === 'weighted' ? COLOURS.instrument : RIVAL[1] }),
      members,
      label: [line.label, caseLabel(at, axes)].filter(Boolean).join(', '),
    })),
  );
  const markers = lines.flatMap(({ of, members }) => {
    const best = curve.optimum ? leastOf(cases, members, of) : undefined;
    if (best === undefined) return [];
    const [x, least] = [cases[best].scalars.spacing, scalarOf(cases[best], of) ?? 0];
    // A curve that only falls towards an end, or levels off, has no optimum to mark.
    const level = (1 + 1e-6) * least;
    const ends = [members[0], members[members.length - 1]];
    if (ends.some((index) => (scalarOf(cases[index], of) ?? Infinity) <= level)) return [];
    return [{ x, y: least, label: `${formatNumber(x)} km` }];
  });
  return {
    type: 'lines',
    id,
    title,
    caption,
    note,
    fields: ['sweep', ...axes.map(({ path }) => path)],
    x: { label: 'Observation spacing', unit: 'km' },
    y,
    series: lines.map(({ of, members, label, colour, dash }) => ({
      label,
      colour,
      dash,
      x: members.map((index) => cases[index].scalars.spacing),
      y: members.map((index) => scalarOf(cases[index], of)),
      style: 'line-points',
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
    .filter(({ lines }) => lines.some(({ of }) => leastOf(cases, [...cases.keys()], of) !== undefined))
    .map((curve) => againstSpacing(curve, cases, axes, families));
}
