/** `--case`: finds a case by its coordinates or its name, written exactly or as any surface shows them. */
import { planExperiment } from '../engine/plan';
import { plainSymbols } from '../figures/drawing/subscripts';
import { caseLabel } from '../kinds/shared/case-label';
import { formatCount } from '../numerics/wording';
import { formatCoordinates, formatJson } from '../results/coordinates';
import { sameJson } from '../results/json';
import type { Case, Coordinates, Json, Result } from '../results/result';
import { Refusal } from './refusal';

type Place = Pick<Case, 'at' | 'name'>;

const MOST_LISTED = 10;
/** As in tables, 0.20 is a number but 007 is a name. */
const NUMBER = /^-?(0|[1-9]\d{0,14}|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?(e[+-]?\d+)?$/i;

function readValue(written: string): Json {
  const text = written.replaceAll('−', '-');
  if (NUMBER.test(text)) return Number(text.replaceAll(',', ''));
  try {
    return /^([[{"]|(true|false|null)$)/.test(text) ? (JSON.parse(text) as Json) : written;
  } catch {
    return written;
  }
}

function readPair(wish: string): [key: string, value: Json] | undefined {
  const [, key, value] = /^\s*([\w.]+)\s*=\s*(.*?)\s*$/s.exec(wish) ?? [];
  return key ? [key, readValue(value)] : undefined;
}

/** Without what a keyboard may spell otherwise: spaces, minus signs, subscripts, powers and separators of thousands. */
const spelling = (text: string) =>
  text
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/(?<=\d),(?=\d{3}(?!\d))|[\s_]/g, '');

/** Whether the wish is a label, or a run of its parts. */
function isPartOf(wish: string, label: string): boolean {
  const parts = label.split(', ').map(spelling);
  const wished = wish.split(', ').map(spelling).join('\n');
  return `\n${parts.join('\n')}\n`.includes(`\n${wished}\n`);
}

/** With as many digits as tell each value from the others. */
function coordinatesAmong(places: readonly Place[], { at }: Place): string {
  const shown = ([key, value]: [string, Json]) => {
    const isTwin = ({ at: other }: Place) =>
      key in other && !sameJson(other[key], value) && formatJson(other[key]) === formatJson(value);
    return `${key} = ${places.some(isTwin) ? JSON.stringify(value) : formatJson(value)}`;
  };
  return Object.entries(at).map(shown).join(', ');
}

function listing(places: readonly Place[]): string {
  const lines = places.slice(0, MOST_LISTED).map((place) => {
    const coordinates = coordinatesAmong(places, place);
    const name = place.name && place.name !== coordinates ? `   or   ${plainSymbols(place.name)}` : '';
    return `\n  ${coordinates}${name}`;
  });
  const more = places.length - lines.length;
  return (
    lines.join('') +
    (more > 0 ? `\n  … and ${formatCount(more, 'more case')}; run --json lists them all.` : '')
  );
}

/** The places that one wish fits: exactly if any does, and else as they are shown. */
function matching<P extends Place>(places: readonly P[], wish: string): P[] {
  for (const pairs of [[wish], wish.split(/, (?=[\w.]+ ?=)/)].map((parts) => parts.map(readPair))) {
    const exact = places.filter(({ at }) => pairs.every((pair) => pair && sameJson(at[pair[0]], pair[1])));
    if (exact.length > 0) return exact;
  }
  const shown = places.filter(({ at, name = '' }) =>
    [formatCoordinates(at), name].some((label) => label && isPartOf(wish, label)),
  );
  const rounded = new Set(shown.map(({ at }) => formatCoordinates(at)));
  if (rounded.size === new Set(shown.map(({ at }) => JSON.stringify(at))).size) return shown;
  throw new Refusal(`--case ${wish}: This fits several cases. Give one of them:${listing(shown)}`);
}

const matchingAll = <P extends Place>(places: P[], wishes: string[]): P[] =>
  wishes.reduce((left, wish) => matching(left, wish), places);

/** What can be told before the work: the point of the sweep, and a guess at the group. */
export async function selectionFor(text: string, wishes: string[] = []): Promise<Coordinates> {
  const planned = wishes.length > 0 ? await planExperiment(text) : undefined;
  if (!planned?.ok) return {};
  const { points, axes } = planned.plan;
  const places = points.map(({ at }) => ({ at, name: caseLabel(at, axes) }));
  const select: Coordinates = {};
  for (const wish of wishes) {
    const found = matching(places, wish);
    for (const [path, value] of Object.entries(found.at(0)?.at ?? {}))
      if (found.every(({ at }) => sameJson(at[path], value))) select[path] = value;
    const pair = found.length === 0 && !/, [\w.]+ ?=/.test(wish) && readPair(wish);
    if (!pair) continue;
    if (axes.some(({ path }) => path === pair[0]))
      throw new Refusal(`--case ${wish}: This is not in the sweep. Give one of these:${listing(places)}`);
    select[pair[0]] = pair[1];
  }
  return select;
}

/** Of the cases that fit every wish, the one most like that on show. Undefined if there is none. */
export function wishedCase({ cases, selected }: Result, wishes: string[] = []): Case | undefined {
  const likeness = ({ at }: Case) =>
    Object.keys(at).filter((key) => sameJson(at[key], cases[selected].at[key])).length;
  const found = matchingAll(cases, wishes);
  return found.includes(cases[selected])
    ? cases[selected]
    : found.toSorted((a, b) => likeness(b) - likeness(a)).at(0);
}

export function noSuchCase({ cases }: Result, wishes: string[] = []): string {
  const choices =
    Object.keys(cases[0].at).length > 0
      ? `Give one of these, in quotes, or a part of it:${listing(cases)}`
      : 'This experiment has only one: leave --case out.';
  return `--case: No case has ${wishes.join(' and ')}. ${choices}`;
}

/**
 * The engine falls back on another case in silence, which suits an editor but not a script. Groups are known only
 * from a run, so one that was not guessed takes a second.
 */
export async function runWished<Run extends { result: Result }>(
  guess: Coordinates,
  wishes: string[] | undefined,
  run: (select: Coordinates) => Promise<Run>,
): Promise<Run> {
  const first = await run(guess);
  const wished = wishedCase(first.result, wishes);
  if (!wished) throw new Refusal(noSuchCase(first.result, wishes));
  return wished === first.result.cases[first.result.selected] ? first : run(wished.at);
}
