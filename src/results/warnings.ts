/** The warnings of a result: those of one case as it stores them, and those of all cases as people read them. */
import { gravest, oneForEachCode, SEVERITIES, type Severity, type Warning } from '../data/warning';
import { formatCount, formatFirstOf } from '../numerics/wording';
import { caseName } from './coordinates';
import type { Case } from './result';

/** Of one code's different texts, so many are shown. */
const MOST_TEXTS = 2;

export function caseWarnings(warnings: Warning[]): Pick<Case, 'warnings' | 'warningDetails'> {
  const merged = oneForEachCode(warnings);
  return {
    warnings: merged.map(({ text }) => text),
    warningDetails: merged.map(({ code, severity, files }) => ({ code, severity, ...(files && { files }) })),
  };
}

interface CodeSummary {
  severity: Severity;
  /** The cases that have each text. */
  places: Map<string, Case[]>;
}

function summariesByCode(cases: readonly Case[]): CodeSummary[] {
  const summaries = new Map<string, CodeSummary>();
  for (const each of cases) {
    each.warnings.forEach((text, i) => {
      const { code = text, severity = 'caution' } = each.warningDetails?.[i] ?? {};
      const summary = summaries.get(code) ?? { severity, places: new Map<string, Case[]>() };
      // The lead must be of the severity that it is shown with.
      if (gravest(summary.severity, severity) !== summary.severity)
        summary.places = new Map([[text, []], ...summary.places]);
      const where = summary.places.get(text) ?? [];
      if (where.at(-1) !== each) where.push(each);
      summary.places.set(text, where);
      summaries.set(code, { ...summary, severity: gravest(summary.severity, severity) });
    });
  }
  return [...summaries.values()];
}

/** The warnings of one code. */
export interface Caution {
  severity: Severity;
  /** Its first sentence, which stands alone. */
  lead: string;
  /** The cases that the lead is about, unless it is about all. */
  where?: string;
  /** Everything that follows the lead. */
  rest: string;
}

/** A full stop ends a sentence, except in the abbreviations that warnings use. */
const SENTENCE_END = /(?<!\b(?:Fig|[Ee]qs?|al|e\.g|i\.e))\.\s+/;

const leadOf = (text: string) => text.slice(0, (SENTENCE_END.exec(text)?.index ?? text.length) + 1);

/** One for each code, the gravest first. */
export function cautionsOf(cases: readonly Case[]): Caution[] {
  const placeOf = (where: Case[]) =>
    where.length === cases.length ? undefined : formatFirstOf(caseName(where[0]), where.length, 'case');
  return summariesByCode(cases)
    .sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity))
    .map(({ severity, places }) => {
      const [[text, where], ...others] = places;
      const lead = leadOf(text);
      const led = new Set([...places].flatMap(([each, its]) => (leadOf(each) === lead ? its : [])));
      const unshown = others.splice(MOST_TEXTS - 1).reduce((count, [, each]) => count + each.length, 0);
      const after = (each: string) => (leadOf(each) === lead ? each.slice(lead.length).trim() : each);
      const rest = [
        after(text) && placed(after(text), led.size > where.length ? placeOf(where) : undefined),
        ...others.map(([other, each]) => after(other) && placed(after(other), placeOf(each))),
        unshown > 0 && `The like holds for ${formatCount(unshown, 'other case')}.`,
      ];
      return {
        severity,
        lead,
        where: placeOf([...led]),
        rest: rest.filter(Boolean).join(' '),
      };
    });
}

const placed = (text: string, where?: string) => (where ? `At ${where}: ${text}` : text);

export const cautionText = ({ lead, where, rest }: Caution): string =>
  placed(rest ? `${lead} ${rest}` : lead, where);

/** One line for each code, the gravest first, saying where it applies unless that is everywhere. */
export const summariseWarnings = (cases: readonly Case[]): string[] => cautionsOf(cases).map(cautionText);
