/** The order in which every surface shows a result: the answer, cautions, the first figures, and then the rest. */
import type { Figure } from '../figures/figure';
import type { Answer, Finding, Headline, Result, Table } from './result';
import { cautionsOf, type Caution } from './warnings';

const MOST_NUMBERS = 3;
const MOST_FIRST_FIGURES = 4;

export interface Outline {
  answer?: Answer;
  /** None where the answer has a table of groups. */
  numbers: Headline[];
  /** Alarms and cautions, the gravest first. */
  cautions: Caution[];
  /** What was left out or done on purpose. */
  notes: Caution[];
  findings: Finding[];
  figures: Figure[];
  moreFigures: Figure[];
  tables: Table[];
  /** The tables of what was read. */
  readings: Table[];
}

export const isReading = ({ id }: Table): boolean => id === 'read' || id.startsWith('read-');

export function outlineOf(result: Result): Outline {
  // A result without an answer leads with its first finding.
  const [answer, ...findings]: Answer[] = result.answer
    ? [result.answer, ...result.findings]
    : result.findings;
  const warnings = cautionsOf(result.cases);
  const major = result.figures.filter(({ minor }) => !minor);
  const figures = (major.length > 0 ? major : result.figures).slice(0, MOST_FIRST_FIGURES);
  return {
    answer,
    numbers: result.answer?.groups ? [] : result.headline.slice(0, MOST_NUMBERS),
    cautions: warnings.filter(({ severity }) => severity !== 'note'),
    notes: warnings.filter(({ severity }) => severity === 'note'),
    findings,
    figures,
    moreFigures: result.figures.filter((figure) => !figures.includes(figure)),
    tables: result.tables.filter((table) => !isReading(table)),
    readings: result.tables.filter(isReading),
  };
}
