/** Reads the text of a saved result. Any fault is a DataError. */
import * as z from 'zod';
import { DataError } from '../data/data-file';
import { SEVERITIES } from '../data/warning';
import { figureSchema } from '../figures/schema';
import { RESULT_VERSION, TONES, type Json, type Value } from './result';
import type { SavedResult } from './saved';

const MOST_DEPTH = 32;
const [number, text] = [z.number(), z.string()];

const isValue = (value: unknown, depth = 0): boolean =>
  Array.isArray(value)
    ? depth < MOST_DEPTH && value.every((item) => isValue(item, depth + 1))
    : Number.isFinite(value);
const isShallow = (value: unknown, depth = 0): boolean =>
  typeof value !== 'object' ||
  value === null ||
  (depth < MOST_DEPTH && Object.values(value).every((item) => isShallow(item, depth + 1)));

const jsonFields = z.record(text, z.custom<Json>(isShallow, 'it is nested too deeply'));

const oneCase = z.object({
  at: jsonFields,
  name: text.optional(),
  values: z.record(text, z.custom<Value>(isValue, 'it is not made of numbers')),
  warnings: z.array(text),
  warningDetails: z
    .array(
      z.object({
        code: text,
        severity: z.enum(SEVERITIES),
        files: z.object({ names: z.array(text), count: z.int().min(1) }).optional(),
      }),
    )
    .optional(),
});

const finding = z.object({ text, tone: z.enum(TONES).optional() });

const groupLine = z.object({
  case: z.int().min(0),
  name: text,
  cells: z.array(text),
  verdict: text,
  tone: z.enum(TONES).optional(),
  reason: text.optional(),
});

const answer = finding.extend({
  groups: z.object({ columns: z.array(text), lines: z.array(groupLine), count: z.int().min(0) }).optional(),
  next: z.object({ label: text, reason: text, fields: jsonFields }).optional(),
});

const table = z
  .object({
    id: text,
    title: text,
    caption: text.optional(),
    columns: z.array(z.object({ label: text, unit: text.optional() })),
    rows: z.array(z.array(z.union([number, text, z.null()]))),
    cases: z.array(z.int().min(0)).optional(),
  })
  .refine(
    ({ columns, rows }) => rows.every((row) => row.length === columns.length),
    'a row has the wrong length',
  );

/** What `run --json` prints lacks the provenance, and opens too. */
const schema: z.ZodType<SavedResult> = z
  .object({
    version: z.literal(RESULT_VERSION),
    kind: text,
    title: text,
    workbench: text.default(''),
    experiment: z.object({ path: text.optional(), text }).default({ text: '' }),
    data: z.array(z.object({ path: text, size: number, sha256: text })).default([]),
    answer: answer.optional(),
    headline: z.array(
      z.object({
        label: text,
        value: number,
        unit: text.optional(),
        interval: z.tuple([number, number]).optional(),
      }),
    ),
    findings: z.array(finding),
    method: z
      .object({ steps: z.array(text), sources: z.array(text), symbols: z.record(text, text) })
      .optional(),
    selected: z.int().min(0),
    cases: z.array(oneCase),
    tables: z.array(table),
    figures: z.array(figureSchema),
  })
  .refine(({ selected, cases }) => selected < cases.length, 'the selected case is not among the cases')
  .transform((saved) => ({ ...saved, exports: [] }));

const MAKE = 'Make one with Save Result, or with reperr run --out.';
const REMAKE = 'Restore it from version control, or run its experiment and save again.';

function parseJson(content: string, name: string): unknown {
  try {
    return JSON.parse(content.replace(/^\uFEFF/, ''));
  } catch (error) {
    const at = Number(/position (\d+)/.exec(String(error))?.[1] ?? content.length);
    const lines = content.slice(0, at).split('\n');
    const cause = /^<{7} /m.test(content) ? 'it holds the marks of a merge conflict' : 'it is not whole JSON';
    throw new DataError(
      `${name}:${lines.length}:${lines[lines.length - 1].length + 1}`,
      `The saved result is corrupt: ${cause}.`,
      REMAKE,
    );
  }
}

export function parseResult(content: string, name: string): SavedResult {
  if (name.endsWith('.reperr.json'))
    throw new DataError(name, 'This is an experiment, not a saved result.', MAKE);
  const json = parseJson(content, name);
  const { version, cases } = (json ?? {}) as Record<string, unknown>;
  if (typeof version === 'number' && version > RESULT_VERSION) {
    throw new DataError(
      name,
      `The result has format version ${version}; this workbench reads up to ${RESULT_VERSION}.`,
      'Update the workbench.',
    );
  }
  if (cases === undefined) throw new DataError(name, 'This is not a saved result.', MAKE);
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new DataError(
    name,
    `The saved result is corrupt${path.length > 0 ? ` at ${path.join('.')}` : ''}: ${message}.`,
    REMAKE,
  );
}
