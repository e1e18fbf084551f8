/** Reads `sweep` into axes of checked values. */
import { nearest, suggest } from '../../data/suggest';
import type { SweepAxis } from '../../kinds/kind';
import { InputError, KeyError, within, type Path } from '../../language/input-error';
import { startsWith, valueAt } from '../../language/json-path';
import { LIMITS } from '../../language/limits';
import { describeValue, readNumber } from '../../language/schema/number';
import { choicesOf, fieldsAt, isNumeric, pathsOf, type Field } from '../../language/schema/outline';
import { formatNumber } from '../../numerics/wording';
import { isObject, type JsonObject } from '../../results/json';
import type { Json } from '../../results/result';

export interface PlannedAxis extends SweepAxis {
  segments: Path;
  values: Json[];
  /** The values stand in a list, rather than follow from a range. */
  listed: boolean;
}

export const FIXED_FIELDS = ['$schema', 'version', 'kind', 'title', 'sweep', 'figures'];
export const isFixed = (path: string) => FIXED_FIELDS.includes(path.split('.')[0]);

const RANGE_KEYS = ['from', 'to', 'step'];
const FORMS = 'Give a list such as [8, 16], or a range such as {"from": 0, "to": 1, "step": 0.1}.';

function tooMany(path: Path, count: number): InputError {
  const shown = Number.isFinite(count) ? formatNumber(count) : 'countless';
  const cause = `The sweep has ${shown} points, past the limit of ${formatNumber(LIMITS.sweepPoints)}.`;
  return new InputError(path, cause, 'Use a larger step, or fewer values.');
}

function expandRange(range: JsonObject, unit: string | undefined): number[] {
  const stray = Object.keys(range).find((key) => !RANGE_KEYS.includes(key));
  if (stray !== undefined) {
    const { fix, replacement } = suggest(stray, RANGE_KEYS);
    throw new KeyError([stray], `"${stray}" is not a known key here.`, fix, replacement);
  }
  const [from, to, step] = RANGE_KEYS.map((key) => {
    if (!(key in range)) throw new InputError([key], `The range has no "${key}".`, FORMS);
    return within([key], () => readNumber(range[key], { unit }));
  });
  if (from === to) return [from];
  if (Math.sign(step) !== Math.sign(to - from)) {
    const cause = `A step of ${formatNumber(step)} never leads from ${formatNumber(from)} to ${formatNumber(to)}.`;
    throw new InputError(['step'], cause, `Make it ${to > from ? 'positive' : 'negative'}.`);
  }
  const steps = Math.max(1, Math.ceil((to - from) / step - 1e-9));
  if (steps + 1 > LIMITS.sweepPoints) throw tooMany([], steps + 1);
  // Rounding to the range's own precision gives 0.3 and 0, not 0.30000000000000004 and 5.6e-17.
  const decimals = 14 - Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to))));
  const tidy = (x: number) => (decimals >= 0 && decimals <= 100 ? Number(x.toFixed(decimals)) + 0 : x);
  return [from, ...Array.from({ length: steps - 1 }, (_, i) => tidy(from + (i + 1) * step)), to];
}

function readValues(written: Json, fields: Field[], unit: string | undefined): Json[] {
  if (isObject(written)) return expandRange(written, unit);
  if (!Array.isArray(written)) throw new InputError([], `This cannot be ${describeValue(written)}.`, FORMS);
  if (written.length === 0) throw new InputError([], 'The list is empty.', FORMS);
  if (written.length > LIMITS.sweepPoints) throw tooMany([], written.length);
  const names = choicesOf(fields);
  const isFormula = (value: Json) =>
    typeof value === 'string' && fields.some(isNumeric) && !names.includes(value);
  return written.map((value, i) =>
    isFormula(value) ? within([i], () => readNumber(value, { unit })) : value,
  );
}

function findFields(path: string, outline: Field, experiment: JsonObject): Field[] {
  const segments = path.split('.');
  if (isFixed(path)) throw new KeyError([], `"${path}" cannot be swept.`, 'Remove it from the sweep.');
  const fields = fieldsAt(outline, segments);
  if (fields.length === 0) {
    const known = pathsOf(outline).filter((other) => !isFixed(other));
    const close = nearest(path, known);
    const fix = close ? `Did you mean "${close}"?` : suggest(path, known).fix;
    throw new KeyError([], `"${path}" is not a field of this kind.`, fix, close && JSON.stringify(close));
  }
  const absent = segments.findIndex(
    (key, i) => /^\d+$/.test(key) && valueAt(experiment, segments.slice(0, i + 1)) === undefined,
  );
  if (absent >= 0) {
    const cause = `${segments.slice(0, absent).join('.')} has no entry ${segments[absent]}.`;
    throw new KeyError([], cause, 'Entries count from 0.');
  }
  return fields;
}

function readAxis(path: string, written: Json, outline: Field, experiment: JsonObject): PlannedAxis {
  const fields = findFields(path, outline, experiment);
  const note = (key: 'title' | 'symbol' | 'unit') => fields.find((field) => field[key])?.[key];
  const values = readValues(written, fields, note('unit'));
  return {
    path,
    segments: path.split('.'),
    label: note('title') ?? path,
    symbol: note('symbol'),
    unit: note('unit'),
    numeric: values.every((value) => typeof value === 'number'),
    length: values.length,
    values,
    listed: Array.isArray(written),
  };
}

export function readAxes(sweep: Json, outline: Field, experiment: JsonObject): PlannedAxis[] {
  if (!isObject(sweep)) {
    const fix = 'Map each dotted path to its values, as in {"model.points": [8, 16]}.';
    throw new InputError(['sweep'], `This cannot be ${describeValue(sweep)}.`, fix);
  }
  const axes: PlannedAxis[] = [];
  let count = 1;
  for (const [path, written] of Object.entries(sweep)) {
    const axis = within(['sweep', path], () => readAxis(path, written, outline, experiment));
    const overlap = axes.find(
      (a) => startsWith(a.segments, axis.segments) || startsWith(axis.segments, a.segments),
    );
    if (overlap)
      throw new KeyError(['sweep', path], `This overlaps "${overlap.path}".`, 'Sweep only one of them.');
    count *= axis.length;
    if (count > LIMITS.sweepPoints) throw tooMany(['sweep'], count);
    axes.push(axis);
  }
  return axes;
}

/** Every combination, as an index into each axis; the last axis changes fastest. */
export function combinations(axes: readonly PlannedAxis[]): number[][] {
  return axes.reduce<number[][]>(
    (partial, axis) => partial.flatMap((indices) => axis.values.map((_, i) => [...indices, i])),
    [[]],
  );
}
