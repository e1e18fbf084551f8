/** What differs between two saved results, as a result of its own that any surface can show. */
import { parse } from 'jsonc-parser';
import { caution, warningsAmong } from '../data/warning';
import { withBaseline } from '../figures/baseline';
import { formatCount, formatNumber } from '../numerics/wording';
import { formatCoordinates } from './coordinates';
import {
  RESULT_VERSION,
  type Case,
  type Cell,
  type Finding,
  type Json,
  type Result,
  type Value,
} from './result';
import type { SavedResult } from './saved';
import { caseWarnings } from './warnings';

const DEFAULT_TOLERANCE = 1e-9;

interface CompareOptions {
  names: [string, string];
  /** As a share of the largest entry of a value. */
  tolerance?: number;
  /** A difference no larger than this never counts. */
  absolute?: number;
}

function leaves(value: Json | undefined, path: string, into: Map<string, string>): Map<string, string> {
  const short = Array.isArray(value) && JSON.stringify(value).length <= 60;
  if (typeof value !== 'object' || value === null || short || path.length > 500)
    return into.set(path, JSON.stringify(value) ?? '');
  for (const [key, inner] of Object.entries(value)) leaves(inner, path ? `${path}.${key}` : key, into);
  return into;
}

function inputsOf({ experiment, data, workbench }: SavedResult): Map<string, string> {
  const inputs = new Map<string, string>();
  try {
    if (experiment.text) leaves(parse(experiment.text) as Json, '', inputs);
  } catch {
    inputs.set('experiment', 'unreadable');
  }
  // Paths depend on where each result was saved, so files go by name.
  for (const { path, sha256 } of data) {
    const key = `SHA-256 of ${path.split('/').at(-1)}`;
    inputs.set(key, [inputs.get(key), sha256.slice(0, 12)].filter(Boolean).join(' '));
  }
  return workbench ? inputs.set('workbench version', workbench) : inputs;
}

function inputRows(a: SavedResult, b: SavedResult): Cell[][] {
  const [first, second] = [a, b].map(inputsOf);
  const keys = [...new Set([...first.keys(), ...second.keys()])].filter(
    (key) => first.get(key) !== second.get(key),
  );
  return keys.map((key) => [key, first.get(key) ?? null, second.get(key) ?? null]);
}

const entries = (value: Value) => ([value] as unknown[]).flat(Infinity) as number[];
const shapeOf = (value?: Value): string =>
  Array.isArray(value) ? [value.length, shapeOf(value[0])].filter((each) => each !== '').join(' × ') : '';
const summary = (value?: Value): Cell =>
  Array.isArray(value) ? `${shapeOf(value)} numbers` : (value ?? null);

/** The name, both values and their relative difference; for lists, at the entry that differs most. */
function difference(
  name: string,
  a: Value | undefined,
  b: Value | undefined,
  { tolerance = DEFAULT_TOLERANCE, absolute = 0 }: CompareOptions,
): Cell[] | undefined {
  const [x, y] = [a ?? [], b ?? []].map(entries);
  if (a === undefined || b === undefined || shapeOf(a) !== shapeOf(b) || x.length !== y.length)
    return [name, summary(a), summary(b), null];
  let [worst, gap, size] = [0, 0, 0];
  x.forEach((value, i) => {
    size = Math.max(size, Math.abs(value), Math.abs(y[i]));
    if (Math.abs(value - y[i]) > gap) [worst, gap] = [i, Math.abs(value - y[i])];
  });
  if (gap <= Math.max(absolute, tolerance * size)) return undefined;
  return [Array.isArray(a) ? `${name}[${worst}]` : name, x[worst], y[worst], gap / size];
}

/** Cases match by `at`, and those that repeat one match in order. */
function byPlace(cases: Case[]): Map<string, Case> {
  const places = new Map<string, Case>();
  const repeats = new Map<string, number>();
  for (const each of cases) {
    const key = JSON.stringify(Object.entries(each.at).sort(([a], [b]) => Number(a > b) - Number(a < b)));
    repeats.set(key, (repeats.get(key) ?? 0) + 1);
    places.set(`${key}${repeats.get(key)}`, each);
  }
  return places;
}

function valueRows(a: Result, b: Result, options: CompareOptions): Cell[][] {
  const [first, second] = [a.cases, b.cases].map(byPlace);
  return [...new Map([...first, ...second])].flatMap(([key, { at }]) => {
    const [x, y] = [first.get(key), second.get(key)].map(
      (each) => each && new Map(Object.entries(each.values)),
    );
    const where = formatCoordinates(at) || 'all';
    if (!x || !y) return [[where, 'the whole case', x ? 'present' : null, y ? 'present' : null, null]];
    const differing = [...new Set([...x.keys(), ...y.keys()])].map((name) =>
      difference(name, x.get(name), y.get(name), options),
    );
    return differing.flatMap((row) => (row ? [[where, ...row]] : []));
  });
}

function verdict(rows: Cell[][], { tolerance = DEFAULT_TOLERANCE }: CompareOptions): Finding {
  if (rows.length === 0)
    return {
      text: `Every value agrees, to a relative tolerance of ${formatNumber(tolerance)}.`,
      tone: 'good',
    };
  const [where, name, a, b, gap] = rows.reduce((most, row) =>
    Number(row[4]) > Number(most[4]) ? row : most,
  );
  const digits = Math.min(15, 3 + Math.ceil(-Math.log10(Number(gap) || 1)));
  const [from, to] = [a, b].map((value) => formatNumber(Number(value), digits));
  const most =
    gap === null
      ? ''
      : ` The largest change is in ${name}${where === 'all' ? '' : ` at ${where}`}, from ${from} to ${to}.`;
  return { text: `${formatCount(rows.length, 'value differs', 'values differ')}.${most}`, tone: 'caution' };
}

/** `differs` is about the numbers: inputs may differ without it. */
export function compareResults(
  a: SavedResult,
  b: SavedResult,
  options: CompareOptions,
): { differs: boolean; result: Result } {
  const { names } = options;
  const [inputs, values] = [inputRows(a, b), valueRows(a, b, options)];
  const columns = (...labels: string[]) => labels.map((label) => ({ label }));
  const tables = [
    { id: 'inputs', title: 'Inputs that differ', columns: columns('Input', 'A', 'B'), rows: inputs },
    {
      id: 'values',
      title: 'Values that differ',
      caption: 'For a list, the entry that differs most.',
      columns: columns('Case', 'Value', 'A', 'B', 'Relative difference'),
      rows: values,
    },
  ];
  const changed =
    inputs.length === 0
      ? 'The inputs are the same.'
      : `${formatCount(inputs.length, 'input differs', 'inputs differ')}: ${inputs
          .slice(0, 5)
          .map(([key]) => key)
          .join(', ')}${inputs.length > 5 ? ', …' : '.'}`;
  const result: Result = {
    version: RESULT_VERSION,
    kind: b.kind,
    title: `${names[0]} (A) against ${names[1]} (B)`,
    cases: [
      {
        at: {},
        values: {},
        ...caseWarnings(
          warningsAmong(
            a.kind !== b.kind && caution('other-kind', `A is of the kind ${a.kind}, and B of ${b.kind}.`),
          ),
        ),
      },
    ],
    selected: 0,
    headline: [],
    exports: [],
    findings: [{ text: changed }, verdict(values, options)],
    figures: withBaseline(b.figures, { label: 'A', figures: a.figures }).map((figure, i) =>
      figure === b.figures[i] ? { ...figure, title: `${figure.title}: B only` } : figure,
    ),
    tables: tables.filter(({ rows }) => rows.length > 0),
  };
  return { differs: values.length > 0, result };
}
