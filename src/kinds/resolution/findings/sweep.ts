/** What is said of a sweep as a whole. */
import { extent } from 'd3-array';
import { formatQuantity } from '../../../numerics/units';
import { formatCount, formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding, GroupLine, Headline } from '../../../results/result';
import type { Summary, SweepAxis } from '../../kind';
import { caseInWords, caseLabel } from '../../shared/case-label';
import { familiesAlong, leastOf, mainAxis, scalarOf } from '../../shared/families';
import { fitting, rangeAnswer, variesOnly } from '../../shared/sweep-answer';
import { DENSITY_FIELDS } from '../schema/layout';
import { OPERATORS, type Cases, type Scalars } from '../values';
import { NEGLIGIBLE } from './answer';

const WIDTH_FIELD = 'observations.footprint.width';

const km = (length: number) => formatQuantity(length, 'km');

/** A length that the user chooses, and the analysis error by which it is chosen. */
interface Choice {
  noun: string;
  scheme: string;
  lengthOf: (each: Cases[number]) => number;
  errorOf: (scalars: Scalars) => number;
  /** The words for the least and the greatest length. */
  ends: [string, string];
}

const FOOTPRINT: Choice = {
  noun: 'footprint',
  scheme: 'a point operator and the full R',
  lengthOf: ({ experiment }) => experiment.observations.footprint?.width ?? 0,
  errorOf: (s) => s.simplified.fullRms,
  ends: ['narrowest', 'widest'],
};
const MODELLED: Choice = { ...FOOTPRINT, errorOf: (s) => s.weighted.fullRms };
const SPACING: Choice = {
  noun: 'spacing',
  scheme: 'a point operator and a plain diagonal R',
  lengthOf: ({ scalars }) => scalars.spacing,
  errorOf: (s) => s.simplified.diagonalRms,
  ends: ['densest', 'sparsest'],
};

function bestOf(cases: Cases, members: number[], { lengthOf, errorOf, ends }: Choice) {
  const index = leastOf(cases, members, errorOf) ?? members[0];
  const [length, error] = [lengthOf(cases[index]), errorOf(cases[index].scalars)];
  const [shortest, longest] = extent(members, (i) => lengthOf(cases[i]));
  // No footprint is narrower than a point.
  const end = length === longest ? ends[1] : length === shortest && length > 0 ? ends[0] : undefined;
  const isNear = (i?: number) => i !== undefined && errorOf(cases[i].scalars) <= (1 + NEGLIGIBLE) * error;
  let [from, to] = [members.indexOf(index), members.indexOf(index)];
  while (isNear(members[from - 1])) from--;
  while (isNear(members[to + 1])) to++;
  const [low = 0, high = 0] = extent([from, to], (place) => lengthOf(cases[members[place]]));
  const flat = members.every(isNear);
  /** The unbroken run of lengths that do about as well. */
  const plateau = to > from ? `${formatNumber(low)} to ${km(high)}` : undefined;
  return { index, length, error, flat, plateau, end: flat ? undefined : end };
}

type Best = ReturnType<typeof bestOf>;

const placeOf = ({ length, end }: Best) => km(length) + (end ? ` (the ${end} tried)` : '');

function footprintAnswer(cases: Cases, members: number[], best: Best) {
  const modelled = bestOf(cases, members, MODELLED);
  const other = modelled.flat ? 'it hardly matters' : `it is ${placeOf(modelled)}`;
  const lead = `The best footprint is ${placeOf(best)} with ${FOOTPRINT.scheme}`;
  const { matchedWidth, sparse } = cases[best.index].scalars;
  return {
    text: best.plateau
      ? `${lead}, though any from ${best.plateau} comes within ${formatPercent(NEGLIGIBLE)} of its analysis error.`
      : `${lead}; with an operator that models the footprint, ${other}.`,
    beside: { label: 'With a footprint operator', value: modelled.length, unit: 'km' },
    remark: `The rule L_o ≈ Δr·M/N gives ${km(matchedWidth)}${sparse ? ', but is meant for N ≥ M' : ''}.`,
  };
}

function spacingAnswer(cases: Cases, members: number[], best: Best) {
  const chosen = cases[best.index];
  const { thin } = chosen.experiment.observations;
  const full = Math.min(...members.map((i) => cases[i].scalars.simplified.fullRms));
  const adjacent = scalarOf(chosen, (s) => s.simplified.adjacentCorrelation);
  const kept = thin > 1 && !best.end ? ` (keep 1 in ${thin})` : '';
  return {
    text: `The best spacing is ${placeOf(best)}${kept} with ${SPACING.scheme}: the analysis error is ${formatNumber(best.error)}, and ${formatNumber(full)} at best with the full R.`,
    beside: { label: 'With the full R', value: full },
    remark: [
      best.plateau &&
        `Any spacing from ${best.plateau} comes within ${formatPercent(NEGLIGIBLE)} of the best.`,
      adjacent !== null &&
        `At the best spacing, the errors of neighbours correlate ${formatNumber(adjacent, 2)}.`,
    ]
      .filter(Boolean)
      .join(' '),
  };
}

function oneFamily(cases: Cases, members: number[], choice: Choice): Partial<Summary> {
  const best = bestOf(cases, members, choice);
  const error: Headline = { label: 'Analysis error', value: best.error };
  if (best.flat) {
    const text = `The ${choice.noun} hardly matters here: with ${choice.scheme}, the analysis error stays within ${formatPercent(NEGLIGIBLE)} of ${formatNumber(best.error)}.`;
    return { answer: { text }, headline: [error] };
  }
  const { text, beside, remark } = (choice === SPACING ? spacingAnswer : footprintAnswer)(
    cases,
    members,
    best,
  );
  const own = { label: `Best ${choice.noun}`, value: best.length, unit: 'km' };
  return {
    answer: { text, tone: best.end ? 'caution' : undefined },
    headline: choice === SPACING ? [own, error, beside] : [own, beside, error],
    findings: remark ? [{ text: remark }] : [],
  };
}

function verdictOf({ flat, end, plateau }: Best): string {
  if (flat) return 'Hardly matters';
  if (end) return `The ${end} tried`;
  return plateau ? 'Shallow' : 'Clear';
}

function manyFamilies(cases: Cases, axes: SweepAxis[], path: string, choice: Choice): Partial<Summary> {
  const families = familiesAlong(cases, path);
  const bests = families.map(({ members }) => bestOf(cases, members, choice));
  const lines = bests.map((best, i): GroupLine => ({
    case: best.index,
    name: caseLabel(families[i].at, axes),
    cells: [best.flat ? 'any' : km(best.length), best.plateau ?? km(best.length), formatNumber(best.error)],
    verdict: verdictOf(best),
    tone: best.end ? 'caution' : undefined,
  }));
  const groups = {
    columns: [`Best ${choice.noun}`, `Within ${formatPercent(NEGLIGIBLE)}`, 'Analysis error'],
    lines,
    count: lines.length,
  };
  const [least, most] = extent(bests, ({ flat, length }) => (flat ? undefined : length));
  if (least === undefined) {
    const text = `The ${choice.noun} hardly matters here: with ${choice.scheme}, it changes no analysis error by ${formatPercent(NEGLIGIBLE)}.`;
    const value = Math.min(...bests.map(({ error }) => error));
    return { answer: { text, groups }, headline: [{ label: 'Least analysis error', value }] };
  }
  const atEnds = bests.filter(({ end }) => end).length;
  const doubt = atEnds > 0 ? `, but at an end of the sweep in ${atEnds} of them` : '';
  const range = least === most ? `is ${km(least)}` : `runs from ${km(least)} to ${km(most)}`;
  const placed = (length: number) =>
    `${km(length)} with ${caseInWords(families[bests.findIndex((best) => !best.flat && best.length === length)].at, axes)}`;
  const lead = `For ${choice.scheme}, the best ${choice.noun}`;
  const plain = `${lead} ${range} over the ${formatCount(lines.length, 'setting')}${doubt}.`;
  const text =
    least === most || atEnds > 0
      ? plain
      : fitting(`${lead} runs from ${placed(least)} to ${placed(most)}.`, plain);
  const headline = [
    { label: `Best ${choice.noun}, from`, value: least, unit: 'km' },
    { label: 'Up to', value: most, unit: 'km' },
  ];
  return { answer: { text, groups }, headline };
}

/** In a grid of footprints and densities, the choice along the other side. */
function crossFindings(cases: Cases, axes: SweepAxis[], along: SweepAxis): Finding[] {
  return axes.flatMap((axis) => {
    const choice = axis === along ? undefined : choiceAlong(axis);
    const text = choice && manyFamilies(cases, axes, axis.path, choice).answer?.text;
    return text ? [{ text }] : [];
  });
}

function choiceAlong({ path, length }: SweepAxis): Choice | undefined {
  if (length < 3) return undefined;
  return path === WIDTH_FIELD ? FOOTPRINT : DENSITY_FIELDS.includes(path) ? SPACING : undefined;
}

/** A sweep too short for a best choice leads with what its field acts on. */
function firstWithoutChoice(axes: SweepAxis[]): string[] {
  if (variesOnly(axes, /footprint\.shape$/))
    return ['weights', 'spectral-weights', 'representation-error', 'analysis-error'];
  if (variesOnly(axes, /footprint\.width$/))
    return ['precision', 'spectral-weights', 'weights', 'analysis-error'];
  return ['analysis-error', 'representation-error', 'error-correlation', 'precision'];
}

export function sweepAnswerOf(cases: Cases, axes: SweepAxis[]): Partial<Summary> {
  const along = mainAxis(axes);
  const choice = along && choiceAlong(along);
  if (!along || !choice) {
    const measure = variesOnly(axes, /^observations\.footprint/)
      ? { name: 'representation error', of: (s: Scalars) => s.simplified.representationRms }
      : { name: 'analysis error', of: FOOTPRINT.errorOf };
    const lead = measure.of === FOOTPRINT.errorOf ? `With ${FOOTPRINT.scheme}` : 'With a point operator';
    return { ...rangeAnswer(cases, axes, measure, lead), first: firstWithoutChoice(axes) };
  }
  const families = familiesAlong(cases, along.path);
  // Where the analysis error is drawn in parts, the one that the answer is about comes first.
  const parts = OPERATORS.toReversed().map(
    (operator) => `analysis-error:analysisRms.${operator}${choice === SPACING ? 'Diagonal' : 'Full'}`,
  );
  const whole = families.length === 1 || choice === SPACING ? 'analysis-error' : 'analysis-error:selected';
  const first = [...parts, whole, 'representation-error', 'adjacent-correlation'];
  if (families.length === 1) return { ...oneFamily(cases, families[0].members, choice), first };
  return {
    ...manyFamilies(cases, axes, along.path, choice),
    findings: crossFindings(cases, axes, along),
    first,
  };
}
