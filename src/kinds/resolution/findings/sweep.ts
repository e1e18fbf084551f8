/** What is said of a sweep as a whole. */
import { formatNumber } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import type { SweepAxis } from '../../kind';
import { caseLabel } from '../../shared/case-label';
import { familiesAlong, leastOf, mainAxis, scalarOf } from '../../shared/families';
import { DENSITY_FIELDS } from '../schema/layout';
import { OPERATOR_LABELS, OPERATORS, type Cases } from '../values';

const WIDTH_FIELD = 'observations.footprint.width';
const MOST_FINDINGS = 3;

const km = (length: number) => `${formatNumber(length)} km`;

function bestFootprint(cases: Cases, members: number[]): string | undefined {
  const widths = OPERATORS.flatMap((operator) => {
    const best = leastOf(cases, members, (s) => s[operator].fullRms);
    if (best === undefined) return [];
    const widthOf = (index: number) => cases[index].experiment.observations.footprint?.width ?? 0;
    const [width, tried] = [widthOf(best), members.map(widthOf)];
    const narrowest = width > 0 && tried.every((other) => other >= width) ? ', the narrowest tried,' : '';
    const edge = tried.every((other) => other <= width) ? ', the widest tried,' : narrowest;
    return `${km(width)}${edge} for ${OPERATOR_LABELS[operator]}`;
  });
  if (widths.length === 0) return undefined;
  const { matchedWidth, sparse } = cases[members[0]].scalars;
  return `With the full R, the best footprint is ${widths.join(' and ')}. The rule L_o ≈ Δr·M/N gives ${km(matchedWidth)}${sparse ? ', but is meant for N ≥ M' : ''}.`;
}

function bestSpacing(cases: Cases, members: number[]): string | undefined {
  const index = leastOf(cases, members, (s) => s.simplified.diagonalRms);
  if (index === undefined) return undefined;
  const best = cases[index];
  const { thin } = best.experiment.observations;
  const { spacing, simplified } = best.scalars;
  const adjacent = scalarOf(best, (s) => s.simplified.adjacentCorrelation);
  const full = Math.min(...members.map((i) => scalarOf(cases[i], (s) => s.simplified.fullRms) ?? Infinity));
  const remarks = [
    thin > 1 ? ` (keep 1 in ${thin})` : '',
    members.every((i) => cases[i].scalars.spacing >= spacing) ? ', the densest tried' : '',
    members.every((i) => cases[i].scalars.spacing <= spacing) ? ', the sparsest tried' : '',
    adjacent === null ? '' : `, where neighbours correlate ${formatNumber(adjacent, 2)}`,
  ];
  return `With H_I and a diagonal R that is not inflated, the best spacing is ${km(spacing)}${remarks.join('')}. The error there is ${formatNumber(simplified.diagonalRms)}, against ${formatNumber(full)} at best with the full R.`;
}

function findingsAlong(cases: Cases, axes: SweepAxis[], { path, length }: SweepAxis): Finding[] {
  if (length < 3 || ![WIDTH_FIELD, ...DENSITY_FIELDS].includes(path)) return [];
  const families = familiesAlong(cases, path);
  const shown = families.length > MOST_FINDINGS ? [families[0], families[families.length - 1]] : families;
  return shown.flatMap(({ at, members }) => {
    const text = (path === WIDTH_FIELD ? bestFootprint : bestSpacing)(cases, members);
    const where = caseLabel(at, axes);
    return text ? [{ text: where ? `For ${where}: ${text}` : text }] : [];
  });
}

export function sweepFindingsOf(cases: Cases, axes: SweepAxis[]): Finding[] {
  const along = mainAxis(axes);
  if (!along) return [];
  const many = familiesAlong(cases, along.path).length > MOST_FINDINGS;
  const others = many ? axes.filter((axis) => axis !== along) : [];
  return [along, ...others].flatMap((axis) => findingsAlong(cases, axes, axis));
}
