/** A kind's JSON Schema, read as an outline of its fields: for messages, sweeps and the docs. */
import * as z from 'zod';
import type { Path } from '../input-error';

export interface Field {
  type?: string | string[];
  title?: string;
  description?: string;
  symbol?: string;
  unit?: string;
  /** Text in this field is not a formula. */
  literal?: boolean;
  default?: unknown;
  const?: unknown;
  enum?: unknown[];
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  properties?: Record<string, Field>;
  /** The form of the keys that the user names. */
  additionalProperties?: Field | false;
  required?: string[];
  items?: Field;
  anyOf?: Field[];
  oneOf?: Field[];
}

const outlines = new WeakMap<z.ZodType, Field>();

export function outlineOf(schema: z.ZodType): Field {
  let outline = outlines.get(schema);
  if (!outline) {
    outline = z.toJSONSchema(schema, { io: 'input', target: 'draft-7', unrepresentable: 'any' }) as Field;
    outlines.set(schema, outline);
  }
  return outline;
}

/** A field, followed by each form that it may take. */
export function formsOf(field: Field): Field[] {
  return [field, ...(field.anyOf ?? field.oneOf ?? []).flatMap(formsOf)];
}

function child(field: Field, key: string | number): Field[] {
  if (field.items && /^\d+$/.test(String(key))) return [field.items];
  if (field.properties && Object.hasOwn(field.properties, key)) return [field.properties[key]];
  return field.additionalProperties ? [field.additionalProperties] : [];
}

/** Every form that the field at a path may take; none if there is no such field. */
export function fieldsAt(outline: Field, path: Path): Field[] {
  return path.reduce(
    (fields, key) => fields.flatMap((field) => child(field, key)).flatMap(formsOf),
    formsOf(outline),
  );
}

/** The dotted path of every named field, sections included. */
export function pathsOf(field: Field, prefix = ''): string[] {
  const paths = formsOf(field).flatMap((form) =>
    Object.entries(form.properties ?? {}).flatMap(([key, inner]) => [
      prefix + key,
      ...pathsOf(inner, `${prefix}${key}.`),
    ]),
  );
  return [...new Set(paths)];
}

export function isNumeric({ type = [], literal }: Field): boolean {
  return !literal && [type].flat().some((name) => name === 'number' || name === 'integer');
}

/** The names that these forms allow. */
export function choicesOf(fields: Field[]): string[] {
  const names = fields.flatMap((field) => field.enum ?? field.const ?? []);
  return [...new Set(names.filter((name) => typeof name === 'string'))];
}
