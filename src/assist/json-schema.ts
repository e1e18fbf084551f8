/** The JSON Schema of an experiment of any kind, for completion, hovers and validation in editors. */
import { isFixed } from '../engine/sweep/axes';
import { plainSymbols } from '../figures/drawing/subscripts';
import { KINDS } from '../kinds/registry';
import { fieldsAt, outlineOf, pathsOf, type Field } from '../language/schema/outline';

/** Offers the kind's own paths inside `sweep`. */
function withSweepPaths(outline: Field): Field {
  const sweep = outline.properties?.sweep as Field & { additionalProperties: object };
  const paths = pathsOf(outline).filter((path) => !isFixed(path));
  const properties = Object.fromEntries(
    paths.map((path) => {
      const { description } = fieldsAt(outline, path.split('.'))[0];
      return [path, { ...sweep.additionalProperties, description }];
    }),
  );
  return { ...outline, properties: { ...outline.properties, sweep: { ...sweep, properties } } };
}

/** Hovers show only the description, so the unit and the default join it. */
function withHoverNotes(key: string, value: unknown): unknown {
  if (key === '$schema' && typeof value === 'string') return undefined;
  if (key === 'enumDescriptions') return (value as string[]).map(plainSymbols);
  const field = value as Field | null;
  if (typeof field?.description !== 'string') return value;
  const unit = field.unit ? ` Unit: ${field.unit}.` : '';
  const plain = field.default !== undefined && typeof field.default !== 'object';
  const fallback = plain ? ` Default: ${JSON.stringify(field.default)}.` : '';
  return { ...field, description: plainSymbols(field.description) + unit + fallback };
}

export async function kindOutlines(): Promise<[name: string, outline: Field][]> {
  const entries = Object.entries(KINDS);
  return Promise.all(entries.map(async ([name, load]) => [name, outlineOf((await load()).default.schema)]));
}

const PREAMBLE = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'Representation Error Workbench experiment',
  allowComments: true,
  allowTrailingCommas: true,
};

export async function experimentJsonSchema(): Promise<object> {
  const kinds = await kindOutlines();
  return {
    ...PREAMBLE,
    type: 'object',
    required: ['kind'],
    properties: {
      kind: {
        description: 'The question that the experiment answers.',
        enum: kinds.map(([name]) => name),
        enumDescriptions: kinds.map(([, outline]) => outline.properties?.kind.description),
      },
    },
    allOf: kinds.map(([name, outline]) => ({
      if: { properties: { kind: { const: name } }, required: ['kind'] },
      then: JSON.parse(JSON.stringify(withSweepPaths(outline), withHoverNotes)) as object,
    })),
  };
}

/**
 * The same for VS Code, where the workbench reports every fault itself, with its cause and its fix. A schema that
 * is only a condition fails nothing, and still gives completion and hovers.
 */
export function withoutValidation(schema: object): object {
  return { ...PREAMBLE, if: { ...schema, $schema: undefined } };
}
