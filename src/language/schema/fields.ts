/**
 * The parts from which a kind builds its schema. Give a default with `.prefault(value)`, and let a field
 * be absent with `.optional()`. A checked experiment is plain data.
 */
import * as z from 'zod';
import { RESULT_VERSION } from '../../results/result';
import { compileFormula } from '../formula/compile';
import { InputError } from '../input-error';
import { figuresSection } from './figures';
import { describeValue, readNumber, type NumberRules } from './number';

interface FieldNotes {
  /** A sentence or two for the hover and the reference table. */
  description: string;
  /** The field's name on an axis, such as "Footprint width". */
  label?: string;
  /** Its symbol in a legend, such as "M". */
  symbol?: string;
}

function notes({ description, label, symbol }: FieldNotes) {
  return { description, title: label, symbol };
}

/** A field read by a function that throws an InputError, whose path continues the field's own. */
export function custom<T>(read: (written: unknown) => T, about: FieldNotes, jsonSchema: object) {
  return z
    .unknown()
    .transform((written, context) => {
      try {
        return read(written);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        context.addIssue({ code: 'custom', path: [...error.path], params: { error } });
        return z.NEVER;
      }
    })
    .meta({ ...notes(about), ...jsonSchema });
}

/** A number, which may be written as a formula, and with a unit where the field has one. */
export function quantity(options: FieldNotes & NumberRules) {
  const { integer, min, max, positive, unit } = options;
  return custom((written) => readNumber(written, options), options, {
    type: [integer ? 'integer' : 'number', 'string'],
    minimum: min,
    maximum: max,
    exclusiveMinimum: positive ? 0 : undefined,
    unit,
  });
}

/** A formula in the given variables, kept as text: `compileFormula` makes it a function. */
export function formula(options: FieldNotes & { variables: readonly string[] }) {
  const read = (written: unknown) => {
    if (typeof written !== 'string' && typeof written !== 'number') {
      const cause = `Expected a formula, but found ${describeValue(written)}.`;
      throw new InputError([], cause, `Write a formula in ${options.variables[0]}, in quotes.`);
    }
    compileFormula(String(written), options.variables);
    return String(written);
  };
  return custom(read, options, { type: 'string', variables: options.variables });
}

/** One of a few names, each with a sentence on what it means. */
export function choice<const Name extends string>(meanings: Record<Name, string>, about: FieldNotes) {
  const names = Object.keys(meanings) as [Name, ...Name[]];
  return z.enum(names).meta({ ...notes(about), enumDescriptions: Object.values(meanings) });
}

/** The field that names one of `variants`. */
export function tag<const Name extends string>(name: Name, description: string) {
  return z.literal(name).meta({ description });
}

export function flag(about: FieldNotes) {
  return z.boolean().meta(notes(about));
}

export function text(about: FieldNotes) {
  return z.string().meta(notes(about));
}

export function list<Item extends z.ZodType>(
  item: Item,
  options: FieldNotes & { min?: number; max: number },
) {
  return z
    .array(item)
    .min(options.min ?? 1)
    .max(options.max)
    .meta(notes(options));
}

/** An object in which an unknown key is an error. */
export function section<Shape extends z.ZodRawShape>(shape: Shape, description?: string) {
  return z.strictObject(shape).meta({ description });
}

type Variant = z.ZodObject<z.ZodRawShape, z.core.$strict>;

/** Sections told apart by the `tag` that each has under `key`. */
export function variants<const Options extends readonly [Variant, ...Variant[]]>(
  key: string,
  options: Options,
  description: string,
) {
  return z.discriminatedUnion(key, options).meta({ description });
}

/** A field that may be written in several forms. The first that fits is taken. */
export function either<const Options extends readonly z.ZodType[]>(options: Options, about: FieldNotes) {
  return z.union(options).meta(notes(about));
}

const rangeEnd = (description: string) => ({ type: ['number', 'string'], description });

/** The engine reads and removes `sweep` before a kind sees the experiment; this describes it. */
const sweep = z.unknown().meta({
  description:
    'Runs the experiment for several values of a field: a dotted path with a list, or with {from, to, step}. ' +
    'Several paths give every combination.',
  type: 'object',
  additionalProperties: {
    type: ['array', 'object'],
    properties: {
      from: rangeEnd('The first value.'),
      to: rangeEnd('The last value, which is included.'),
      step: rangeEnd('The distance between values.'),
    },
    defaultSnippets: [
      { label: 'list', body: ['^$1'] },
      { label: 'range', body: { from: '^${1:0}', to: '^${2:1}', step: '^${3:0.1}' } },
    ],
  },
});

/** A kind's whole schema: its own fields, and those that every kind takes. */
export function experimentSchema<const Name extends string, Shape extends z.ZodRawShape>(
  kind: Name,
  description: string,
  shape: Shape,
) {
  return section({
    $schema: text({ description: 'A JSON Schema, for editors other than VS Code.' }).optional(),
    version: quantity({
      description: 'The version of the file format.',
      integer: true,
      min: 1,
      max: RESULT_VERSION,
    }).prefault(1),
    kind: tag(kind, description),
    title: text({ description: "The heading of the results; by default the file's name." }).optional(),
    seed: quantity({
      description: 'Fixes the random numbers: the same seed gives the same result.',
      label: 'Seed',
      integer: true,
      min: 0,
      max: 2 ** 32 - 1,
    }).prefault(1),
    ...shape,
    sweep: sweep.optional(),
    figures: figuresSection.optional(),
  });
}
