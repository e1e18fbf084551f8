import type { Method } from './result';

/** What the symbols that every kind shares mean. A kind's `method` adds its own. */
export const COMMON_SYMBOLS: Record<string, string> = {
  σ_o: 'The standard deviation of observation error: instrument and representation error together',
  σ_b: 'The standard deviation of background error',
  σ_a: 'The standard deviation of analysis error',
  'O−B': 'Observation minus background',
  'O−A': 'Observation minus analysis',
  'A−B': 'Analysis minus background: the increment',
  R: 'The covariance of observation errors',
  B: 'The covariance of background errors',
  rms: 'Root mean square',
  DFS: 'Degrees of freedom for signal: how much the analysis draws from the observations',
};

export const symbolsOf = (method?: Method): Record<string, string> => ({
  ...COMMON_SYMBOLS,
  ...method?.symbols,
});

const NAME_PART = String.raw`[\p{L}\d_*\-−]`;
/** A lone letter is a unit after a number or in brackets, and an article at the start of a sentence. */
const NO_SYMBOL = String.raw`(?!(?<=[\d⁰¹²³] )[A-Za-z]\b|(?<=\()[A-Za-z]\)|(?<=^|[.:] )A [a-z]|a |I )`;

const patterns = new WeakMap<object, RegExp>();

function patternOf(symbols: Record<string, string>): RegExp {
  const known = patterns.get(symbols);
  if (known) return known;
  const names = Object.keys(symbols)
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const pattern = new RegExp(
    `(?<!${NAME_PART}|['’])${NO_SYMBOL}(${names.join('|') || '$.'})(?!${NAME_PART})`,
    'u',
  );
  patterns.set(symbols, pattern);
  return pattern;
}

/** The stretches of a text, with each known symbol that stands alone passed through `explain`. */
export function withSymbols<T>(
  text: string,
  symbols: Record<string, string>,
  explain: (symbol: string, meaning: string) => T,
): (string | T)[] {
  return text.split(patternOf(symbols)).map((part, i) => (i % 2 === 0 ? part : explain(part, symbols[part])));
}
