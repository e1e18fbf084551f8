/** Rewrites the validator's issues as refusals with a cause and a fix. */
import type * as z from 'zod';
import { quoteList, suggest } from '../../data/suggest';
import { formatCount, formatList } from '../../numerics/wording';
import { isObject } from '../../results/json';
import { InputError, KeyError, type Path } from '../input-error';
import { valueAt } from '../json-path';
import { describeValue } from './number';
import { choicesOf, fieldsAt, isNumeric, pathsOf, type Field } from './outline';

type Issue = z.core.$ZodIssue;

interface Subject {
  outline: Field;
  written: unknown;
}

const TYPE_NAMES = new Map([
  ['object', 'an object in { }'],
  ['array', 'a list in [ ]'],
  ['string', 'text in quotes'],
  ['boolean', 'true or false'],
]);

function describeForms(fields: Field[]): string {
  const names = choicesOf(fields).map((name) => JSON.stringify(name));
  const types = fields
    .filter((field) => field.enum === undefined && field.const === undefined)
    .flatMap((field) => (isNumeric(field) ? 'a number' : (TYPE_NAMES.get(String(field.type)) ?? [])));
  return formatList([...new Set(types), ...names], 'or') || 'a value';
}

function missing(path: Path, { outline }: Subject): InputError {
  const fields = fieldsAt(outline, path);
  const keys = fields.find((field) => field.required?.length)?.required;
  const about = keys ? ` It needs ${quoteList(keys, 'and')}.` : ` ${fields[0]?.description ?? ''}`;
  const fix = `Add it, as ${describeForms(fields)}.${about}`.trim();
  return new InputError(path, `The field "${path.at(-1)}" is missing.`, fix);
}

function mismatch(path: Path, subject: Subject): InputError {
  const fields = fieldsAt(subject.outline, path);
  const value = valueAt(subject.written, path);
  const choices = choicesOf(fields);
  if (typeof value === 'string' && choices.length > 0) {
    const { fix, replacement } = suggest(value, choices);
    const number = fields.some(isNumeric) ? ' A number works too.' : '';
    return new InputError(path, `${JSON.stringify(value)} is not a known choice.`, fix + number, replacement);
  }
  return new InputError(path, `This cannot be ${describeValue(value)}.`, `Give ${describeForms(fields)}.`);
}

function unknownKey(path: Path, key: string, { outline, written }: Subject): InputError {
  const section = valueAt(written, path);
  const forms = fieldsAt(outline, path).filter((form) => form.properties);
  const tags = (form: Field) =>
    Object.entries(form.properties ?? {}).filter(([, f]) => f.const !== undefined);
  const chosen = forms.filter((form) =>
    tags(form).every(([name, f]) => valueAt(section, [name]) === f.const),
  );
  const known = [...new Set(chosen.flatMap((form) => Object.keys(form.properties ?? {})))];
  const cause = `"${key}" is not a known key here.`;
  const owner = forms.find((form) => Object.hasOwn(form.properties ?? {}, key));
  const [tagName, tagField] = (owner && tags(owner).at(0)) ?? [];
  if (tagField) {
    const fix = `It goes with "${tagName}": ${JSON.stringify(tagField.const)}; here use ${quoteList(known)}.`;
    return new KeyError([...path, key], cause, fix);
  }
  const { fix, replacement } = suggest(key, known);
  const homes = pathsOf(outline).filter((other) => other.split('.').at(-1) === key);
  const elsewhere = !replacement && homes.length > 0 ? `It belongs at ${formatList(homes, 'or')}. ` : '';
  const taken = replacement && valueAt(section, [JSON.parse(replacement) as string]) !== undefined;
  return new KeyError([...path, key], cause, elsewhere + fix, taken ? undefined : replacement);
}

function wrongLength(path: Path, bound: number, tooMany: boolean, { written }: Subject): InputError {
  const value = valueAt(written, path);
  const entries = (count: number) => formatCount(count, 'entry', 'entries');
  const cause = `The list has ${entries(Array.isArray(value) ? value.length : 0)}.`;
  const fix = tooMany ? `The limit is ${entries(bound)}: shorten it.` : `Give at least ${entries(bound)}.`;
  return new InputError(path, cause, fix);
}

/** Of a field's forms, the issues of the one that the user evidently meant. */
function meantForm(forms: Issue[][], value: unknown, path: Path, { outline }: Subject): Issue[] | undefined {
  if (typeof value === 'string' && /^[a-z]/i.test(value) && choicesOf(fieldsAt(outline, path)).length > 0) {
    return undefined;
  }
  const compound = Array.isArray(value) || isObject(value);
  const wrongType = (issue: Issue) =>
    issue.path.length === 0 &&
    (issue.code === 'invalid_type' ||
      issue.code === 'invalid_value' ||
      (compound && issue.code === 'custom'));
  return forms
    .filter((issues) => !issues.some(wrongType))
    .sort((a, b) => a.length - b.length)
    .at(0);
}

function explain(issue: Issue, base: Path, subject: Subject): InputError[] {
  const path = [...base, ...(issue.path as Path)];
  const value = valueAt(subject.written, path);
  if (value === undefined) return [missing(path, subject)];
  switch (issue.code) {
    case 'unrecognized_keys':
      return issue.keys.slice(0, 20).map((key) => unknownKey(path, key, subject));
    case 'too_big':
      return [wrongLength(path, Number(issue.maximum), true, subject)];
    case 'too_small':
      return [wrongLength(path, Number(issue.minimum), false, subject)];
    case 'custom': {
      const error: unknown = issue.params?.error;
      return [
        error instanceof InputError ? error.at(path) : new InputError(path, issue.message, 'Correct it.'),
      ];
    }
    case 'invalid_union': {
      const issues = meantForm(issue.errors, value, path, subject);
      return issues?.length
        ? issues.flatMap((inner) => explain(inner, path, subject))
        : [mismatch(path, subject)];
    }
    default:
      return [mismatch(path, subject)];
  }
}

const MOST_ISSUES = 50;

export function explainIssues(issues: Issue[], outline: Field, written: unknown): InputError[] {
  const errors = issues.slice(0, MOST_ISSUES).flatMap((issue) => explain(issue, [], { outline, written }));
  // A mistyped key is one fault, not also a missing one.
  const mended = errors
    .filter((error) => error instanceof KeyError && error.replacement)
    .map((error) => [...error.path.slice(0, -1), JSON.parse(error.replacement ?? '') as string].join('.'));
  return errors.filter((error) => !mended.includes(error.path.join('.')));
}
