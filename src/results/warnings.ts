/** The warnings of a result: those of one case as it stores them, and those of all cases as people read them. */
import { gravest, oneForEachCode, SEVERITIES, type Severity, type Warning } from '../data/warning';
import { formatCount, formatFirstOf } from '../numerics/wording';
import { formatCoordinates } from './coordinates';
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
      const where = summary.places.get(text) ?? [];
      if (where.at(-1) !== each) where.push(each);
      summary.places.set(text, where);
      summaries.set(code, { ...summary, severity: gravest(summary.severity, severity) });
    });
  }
  return [...summaries.values()];
}

/** One line for each code, the gravest first, saying where it applies unless that is everywhere. */
export function summariseWarnings(cases: readonly Case[]): string[] {
  const placed = ([text, where]: [string, Case[]]) =>
    where.length === cases.length
      ? text
      : `At ${formatFirstOf(formatCoordinates(where[0].at), where.length, 'case')}: ${text}`;
  return summariesByCode(cases)
    .sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity))
    .map(({ places }) => {
      const shown = [...places];
      const others = shown.splice(MOST_TEXTS).reduce((count, [, where]) => count + where.length, 0);
      const rest = others > 0 ? [`The like holds for ${formatCount(others, 'other case')}.`] : [];
      return [...shown.map(placed), ...rest].join(' ');
    });
}
