/** A warning as data. Code tells warnings apart by their `code`, and never by their text. */
import { formatCount, formatFirstOf } from '../numerics/wording';

/**
 * From the gravest. An alarm says that the numbers are likely wrong, a caution that they may mislead, and a
 * note what was left out or done on purpose.
 */
export const SEVERITIES = ['alarm', 'caution', 'note'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** Some files: the names of the first few, and how many there are. */
export interface FileList {
  names: string[];
  count: number;
}

export interface Warning {
  /** The kind of fault, in lower case with hyphens. */
  code: string;
  severity: Severity;
  /** Whole sentences, without the name of a file. Of several files, the first one's. */
  text: string;
  /** The column or variable that it is about, where one file can have the same fault in several. */
  subject?: string;
  files?: FileList;
  /** The files' texts differ, as when each has its own count. */
  varied?: boolean;
}

const MOST_NAMED_FILES = 10;
const MOST_SUBJECTS = 5;

const withSeverity =
  (severity: Severity) =>
  (code: string, text: string, subject?: string): Warning => ({ code, severity, text, subject });

export const [alarm, caution, note] = SEVERITIES.map(withSeverity);

/** The warnings among `condition && caution(…)` entries. */
export const warningsAmong = (...entries: (Warning | false | 0 | '' | undefined)[]): Warning[] =>
  entries.filter((entry) => typeof entry === 'object');

export const gravest = (a: Severity, b: Severity) => (SEVERITIES.indexOf(b) < SEVERITIES.indexOf(a) ? b : a);

export function joinFiles(a: FileList, b: FileList): FileList {
  return { names: [...a.names, ...b.names].slice(0, MOST_NAMED_FILES), count: a.count + b.count };
}

/**
 * One warning for each code and subject, in the order met. It is associative, so the outcome does not depend on
 * how files were shared among threads or shards.
 */
export function mergeWarnings(warnings: Iterable<Warning>): Warning[] {
  const merged = new Map<string, Warning>();
  for (const next of warnings) {
    const key = JSON.stringify([next.code, next.files ? next.subject : [next.text]]);
    const first = merged.get(key);
    if (!first) merged.set(key, next);
    else if (first.files && next.files) {
      const varied = Boolean(first.varied ?? next.varied) || first.text !== next.text || undefined;
      const severity = gravest(first.severity, next.severity);
      merged.set(key, { ...first, severity, files: joinFiles(first.files, next.files), varied });
    }
  }
  return [...merged.values()];
}

/** A reader's warnings, as those of its file. */
export function aboutFile(name: string, warnings: Warning[]): Warning[] {
  const bySubject = new Map<string, Warning>();
  for (const warning of mergeWarnings(warnings)) {
    const key = JSON.stringify([warning.code, warning.subject]);
    const earlier = bySubject.get(key);
    const text = earlier ? `${earlier.text} ${warning.text}` : warning.text;
    bySubject.set(key, { ...warning, text, files: { names: [name], count: 1 } });
  }
  return [...bySubject.values()];
}

/** The files come last, so that a long path cannot push the fault out of the first sentence's one line. */
function sentencesOf({ text, files, varied }: Warning): string {
  if (!files) return text;
  const [first] = files.names;
  if (!varied) return `${text} (In ${formatFirstOf(first, files.count, 'file')}.)`;
  return `${text} (In ${first}; the like holds for ${formatCount(files.count - 1, 'other file')}.)`;
}

/** One warning for each code, with its files named in its text. A flood of one code takes a few sentences. */
export function oneForEachCode(warnings: Iterable<Warning>): Warning[] {
  const byCode = new Map<string, Warning[]>();
  for (const each of mergeWarnings(warnings)) byCode.set(each.code, [...(byCode.get(each.code) ?? []), each]);
  return [...byCode].map(([code, alike]) => {
    const sentences = alike.slice(0, MOST_SUBJECTS).map(sentencesOf);
    const hidden = alike.length - sentences.length;
    if (hidden > 0) sentences.push(`Not shown: ${formatCount(hidden, 'more warning')} of this kind.`);
    const names = [...new Set(alike.flatMap(({ files }) => files?.names ?? []))];
    // Subjects may share files, so the longest list is the most that is known.
    const count = alike.reduce((most, { files }) => Math.max(most, files?.count ?? 0), names.length);
    return {
      code,
      severity: alike.map(({ severity }) => severity).reduce(gravest),
      text: sentences.join(' '),
      ...(count > 0 && { files: { names: names.slice(0, MOST_NAMED_FILES), count } }),
    };
  });
}
