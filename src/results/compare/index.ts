/** What differs between two saved results, as a result of its own that any surface can show. */
import { caution, warningsAmong } from '../../data/warning';
import { withBaseline } from '../../figures/baseline';
import type { Figure } from '../../figures/figure';
import { caseName } from '../coordinates';
import { sameJson } from '../json';
import { RESULT_VERSION, type Result, type Table } from '../result';
import type { SavedResult } from '../saved';
import { caseWarnings } from '../warnings';
import { answerOf, headlineOf, inputsFinding, leadingChanges, valuesFindings } from './findings';
import { inputRows, type InputRow } from './inputs';
import { headlineChanges, valueChanges, type Change, type Tolerances } from './values';

interface CompareOptions extends Tolerances {
  names: [string, string];
}

/** They name the two results here, but B keeps its usual meaning in the kind's own words. */
const LETTERS = {
  A: 'The first result',
  B: 'The second result; in a caption, the covariance of background errors',
};

function tablesOf(inputs: InputRow[], values: Change[]): Table[] {
  const columns = (...labels: string[]) => labels.map((label) => ({ label }));
  const tables = [
    { id: 'inputs', title: 'Inputs that differ', columns: columns('Input', 'A', 'B'), rows: inputs },
    {
      id: 'values',
      title: 'Values that differ',
      caption: 'Those that matter most come first. For a list, the entry that differs most.',
      columns: columns('Case', 'Value', 'A', 'B', 'Relative difference', 'In words'),
      rows: values.map(({ where = 'all', name, a, b, relative = null, words, rounding }) => [
        where,
        name,
        a,
        b,
        relative,
        rounding ? `${words}: rounding error` : words,
      ]),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

/** Those that show A against B, and a change, come first. */
function figuresOf(a: Result, b: Result): Figure[] {
  const figures = withBaseline(b.figures, { label: 'A', figures: a.figures }).map((figure, i) => {
    const alone = figure === b.figures[i];
    const changed =
      !alone && !a.figures.some((other) => other.id === figure.id && sameJson(other, b.figures[i]));
    return { changed, figure: alone ? { ...figure, title: `${figure.title}: B only` } : figure };
  });
  return figures.sort((x, y) => Number(y.changed) - Number(x.changed)).map(({ figure }) => figure);
}

function warningsOf(a: Result, b: Result) {
  const [x, y] = [a, b].map(({ cases, selected }) => cases[selected]);
  return warningsAmong(
    a.kind !== b.kind && caution('other-kind', `A is of the kind ${a.kind}, and B of ${b.kind}.`),
    a.kind === b.kind &&
      !sameJson(x.at, y.at) &&
      caution(
        'other-case',
        `The figures are of different cases. A shows ${caseName(x)}, and B ${caseName(y)}.`,
      ),
  );
}

/** `differs` is about the numbers: inputs may differ without it. */
export function compareResults(
  a: SavedResult,
  b: SavedResult,
  options: CompareOptions,
): { differs: boolean; result: Result } {
  const { names } = options;
  const [inputs, values] = [inputRows(a, b), valueChanges(a, b, options)];
  const leading = leadingChanges(headlineChanges(a, b, options), values);
  const result: Result = {
    version: RESULT_VERSION,
    kind: b.kind,
    title: `${names[0]} (A) against ${names[1]} (B)`,
    cases: [{ at: {}, values: {}, ...caseWarnings(warningsOf(a, b)) }],
    selected: 0,
    answer: answerOf(leading, values, inputs, options),
    headline: headlineOf(leading),
    method: { steps: [], sources: [], ...b.method, symbols: { ...b.method?.symbols, ...LETTERS } },
    exports: [],
    findings: [inputsFinding(inputs), ...valuesFindings(values)],
    figures: figuresOf(a, b),
    tables: tablesOf(inputs, values),
  };
  return { differs: values.length > 0, result };
}
