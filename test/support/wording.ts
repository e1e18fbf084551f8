/** The rules that every result's words keep. */
import { LONGEST_ANSWER } from '../../src/kinds/shared/sweep-answer';
import { isReading } from '../../src/results/outline';
import { symbolsOf, withSymbols } from '../../src/results/symbols';
import { cautionsOf } from '../../src/results/warnings';

const LONGEST_LEAD = 95;
const SHOWN = new Set(
  'text title caption label unit name categories columns cells rows verdict reason warnings'.split(' '),
);
const SYMBOL = /\S*(?:\p{Script=Greek}|(?<![a-z]{2})_[A-Za-z])\S*/gu;
const CITATION =
  /(?<!= |km of )\(\d+(?:\.\d+)?[a-d]?[,)]|\b(?:Figs?|[Ee]qs?)\.|§|\b(?:Table|Appendix) \w\b|Hodyss|Rabier|Deshaies|et al/;

/** Every string under a key that people read. */
function textsOf(value, shown = false) {
  if (typeof value === 'string') return shown ? [value] : [];
  if (Array.isArray(value)) return value.flatMap((each) => textsOf(each, shown));
  return Object.entries(value ?? {}).flatMap(([key, each]) =>
    ['values', 'x', 'y'].includes(key) && Array.isArray(each) ? [] : textsOf(each, SHOWN.has(key)),
  );
}

/** Each breach, as the rule and the text that breaks it. */
export function wordingFaults({ answer, method, headline, findings, figures, tables, cases }) {
  if (!answer || !method?.steps.length || !method.sources.length) return ['no answer, or no method'];
  // What was read is told in the files' own names.
  const own = tables.filter((table) => !isReading(table));
  const named = cases.map(({ name, warnings }) => ({ name, warnings }));
  const texts = [...new Set(textsOf([answer, headline, findings, figures, own, named]))];
  const internal = [...new Set(cases.flatMap(({ at, values }) => Object.keys({ ...at, ...values })))].filter(
    (name) => /[.A-Z]/.test(name),
  );
  const unquoted = (text) => text.replace(/"[^"]*"/g, '');
  const unexplained = (text) =>
    withSymbols(unquoted(text), symbolsOf(method), () => ' ')
      .join('')
      .match(SYMBOL);
  const breaking = (rule, list, breaks) => list.filter(breaks).map((text) => `${rule}: ${text}`);
  return [
    ...breaking('long answer', [answer.text], (text) => text.length > LONGEST_ANSWER),
    ...breaking('not one sentence', [answer.text], (text) => /[.?!] /.test(text) || !text.endsWith('.')),
    ...breaking('repeated answer', textsOf(findings), (text) => text.includes(answer.text)),
    ...breaking('no number', texts, (text) => /NaN|Infinity|undefined/.test(text)),
    ...breaking('internal name', texts, (text) => internal.some((name) => unquoted(text).includes(name))),
    ...breaking('unexplained symbol', texts, unexplained),
    ...breaking(
      'long lead',
      cautionsOf(cases).map(({ lead }) => lead),
      (lead) => lead.length > LONGEST_LEAD,
    ),
    ...breaking(
      'citation in a caption',
      [...figures, ...own].flatMap(({ caption }) => caption ?? []),
      (caption) => CITATION.test(caption),
    ),
    ...breaking(
      'note without its paper',
      figures.flatMap(({ note }) => note ?? []),
      (note) => !/\b(19|20)\d\d\b/.test(note),
    ),
  ];
}
