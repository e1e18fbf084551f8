/** The numbers of an experiment's text that a slider can move, with what the schema says of each. */
import { FIXED_FIELDS } from '../engine/sweep/axes';
import { KINDS } from '../kinds/registry';
import { parseDocument } from '../language/document';
import { InputError, type Path } from '../language/input-error';
import { startsWith } from '../language/json-path';
import { readNumber } from '../language/schema/number';
import { fieldsAt, formsOf, isNumeric, outlineOf, type Field } from '../language/schema/outline';
import { isObject } from '../results/json';
import type { Json } from '../results/result';
import type { Slider } from '../results/view-protocol';

/** A longer list is data, not settings. */
const LONGEST_LIST = 6;

/** Whether the tags of a section, such as its "shape", are those of this form. */
function fits({ properties = {} }: Field, value: Json): boolean {
  const agrees = ([key, written]: [string, Json]) => (properties[key]?.const ?? written) === written;
  return !isObject(value) || Object.entries(value).every(agrees);
}

function sliderFor(forms: Field[], written: number | string, path: Path, name?: string): Slider[] {
  const field = forms.find(isNumeric);
  if (!field) return [];
  const { unit, minimum: min, maximum: max } = field;
  const rules = {
    unit,
    min,
    max,
    integer: [field.type].flat().includes('integer'),
    positive: field.exclusiveMinimum === 0,
  };
  const label = name ?? field.title ?? forms.find(({ title }) => title)?.title ?? String(path.at(-1));
  const formula = typeof written === 'string' ? written : undefined;
  try {
    const value = typeof written === 'number' ? written : readNumber(written, { unit });
    return Number.isFinite(value)
      ? [{ path: [...path], label, symbol: field.symbol, value, formula, ...rules }]
      : [];
  } catch (error) {
    // Text that is no formula: a name such as "auto", or a fault that the inspection reports.
    if (error instanceof InputError) return [];
    throw error;
  }
}

function collect(fields: Field[], value: Json, path: Path, name?: string): Slider[] {
  if (typeof value === 'number' || typeof value === 'string') return sliderFor(fields, value, path, name);
  const forms = fields.filter((form) => !form.anyOf && !form.oneOf && fits(form, value));
  const inner = (key: string | number) => forms.flatMap((form) => fieldsAt(form, [key]));
  if (isObject(value)) {
    return Object.entries(value).flatMap(([key, each]) => collect(inner(key), each, [...path, key]));
  }
  if (!Array.isArray(value) || value.length > LONGEST_LIST) return [];
  const title = fields.find((field) => field.title)?.title ?? String(path.at(-1));
  return value.flatMap((each, i) => collect(inner(i), each, [...path, i], `${title} ${i + 1}`));
}

/** In the order of the text. It need not be valid, but gives undefined unless it is JSON of a known kind. */
export async function slidersOf(text: string): Promise<Slider[] | undefined> {
  const document = parseDocument(text);
  if (!('tree' in document)) return undefined;
  const { kind, sweep } = document.value;
  if (typeof kind !== 'string' || !Object.hasOwn(KINDS, kind)) return undefined;
  const outline = outlineOf((await KINDS[kind]()).default.schema);
  const swept = Object.keys(isObject(sweep) ? sweep : {}).map((path) => path.split('.'));
  const fixed = [...FIXED_FIELDS.map((name) => [name]), ...swept];
  return collect(formsOf(outline), document.value, []).filter(
    ({ path }) => !fixed.some((prefix) => startsWith(path, prefix)),
  );
}
