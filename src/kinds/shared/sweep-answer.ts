/** What the answers of every kind's sweeps share. */
import { formatQuantity } from '../../numerics/units';
import { formatCount, formatPercent } from '../../numerics/wording';
import type { Summary, SweepAxis, SweptCase } from '../kind';
import { caseInWords } from './case-label';
import { leastOf, scalarOf } from './families';

/** An answer of this length takes three lines beside the text. */
export const LONGEST_ANSWER = 170;
/** Errors within this share of each other are a tie. */
const TIE = 1e-3;

/** Of the wordings of one sentence, from the fullest, the first that is short enough; else the last. */
export const fitting = (...wordings: string[]): string =>
  wordings.find(({ length }) => length <= LONGEST_ANSWER) ?? wordings[wordings.length - 1];

type Cases<Scalars> = readonly Pick<SweptCase<unknown, Scalars>, 'at' | 'scalars'>[];

export interface Measure<Scalars> {
  /** In lower case, without an article. */
  name: string;
  /** For the headline, where the name is long. */
  label?: string;
  of: (scalars: Scalars) => number | undefined;
  unit?: string;
}

/** Whether every field that varies has a path that matches. */
export const variesOnly = (axes: readonly SweepAxis[], paths: RegExp): boolean =>
  axes.every(({ path, length }) => length === 1 || paths.test(path));

/** How far a quantity moves over a sweep that has no best case. */
export function rangeAnswer<Scalars>(
  cases: Cases<Scalars>,
  axes: readonly SweepAxis[],
  { name, label = name, of, unit }: Measure<Scalars>,
  lead = 'Over the sweep',
): Partial<Summary> {
  const known = cases
    .flatMap((each) => {
      const value = scalarOf(each, of);
      return value === null ? [] : [{ at: each.at, value, shown: formatQuantity(value, unit) }];
    })
    .sort((a, b) => a.value - b.value);
  if (known.length === 0) return {};
  const [low, high] = [known[0], known[known.length - 1]];
  const scope = known.length < cases.length ? `, in the ${formatCount(known.length, 'case')} with one` : '';
  if (low.shown === high.shown)
    return {
      answer: { text: `${lead}, the ${name} stays at ${low.shown}${scope}.` },
      headline: [{ label: label[0].toUpperCase() + label.slice(1), value: low.value, unit }],
    };
  const placed = ({ shown, at }: typeof low) => `${shown} with ${caseInWords(at, axes)}`;
  const sentence = (from: string, to: string) => `${lead}, the ${name} runs from ${from} to ${to}${scope}.`;
  return {
    answer: {
      text: fitting(
        sentence(placed(low), placed(high)),
        sentence(low.shown, `${high.shown}, which it reaches with ${caseInWords(high.at, axes)}`),
        sentence(low.shown, high.shown),
      ),
    },
    headline: [
      { label: `Least ${label}`, value: low.value, unit },
      { label: 'Greatest', value: high.value, unit },
    ],
  };
}

function isAtEnd(cases: Cases<unknown>, { path, numeric, length }: SweepAxis, index: number): boolean {
  const [own, all] = [Number(cases[index].at[path]), cases.map(({ at }) => Number(at[path]))];
  // Nothing lies below a distance or a sigma of 0.
  return numeric && length > 1 && (own === Math.max(...all) || (own === Math.min(...all) && own > 0));
}

/**
 * The case in which an error is least, and whether that is a tie or lies at an end of the sweep.
 * @param condition It opens the sentence: "If the errors are as stated".
 */
export function bestAnswer<Scalars>(
  cases: Cases<Scalars>,
  axes: readonly SweepAxis[],
  measure: Measure<Scalars>,
  condition: string,
): Partial<Summary> & { best?: number } {
  const { name, label = name, of, unit } = measure;
  const best = leastOf(cases, [...cases.keys()], of);
  if (best === undefined) return rangeAnswer(cases, axes, measure, condition);
  const value = scalarOf(cases[best], of) ?? 0;
  const ties = cases.filter((each) => (scalarOf(each, of) ?? Infinity) <= value * (1 + TIE)).length - 1;
  const atEnd = axes.some((axis) => isAtEnd(cases, axis, best));
  const doubt =
    ties > 0
      ? `, but ${formatCount(ties, 'other case comes', 'other cases come')} within ${formatPercent(TIE)}`
      : atEnd
        ? ', but that is an end of the sweep'
        : '';
  const sentence = (where: string) =>
    `${condition}, the ${name} is least, at ${formatQuantity(value, unit)}, ${where}${doubt}.`;
  const text = fitting(
    sentence(`with ${caseInWords(cases[best].at, axes)}`),
    sentence(`in case ${best + 1}`),
  );
  return {
    best,
    answer: { text, tone: atEnd && ties === 0 ? 'caution' : undefined },
    headline: [{ label: `Least ${label}`, value, unit }],
  };
}
