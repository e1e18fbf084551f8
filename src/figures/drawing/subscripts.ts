const NAME = String.raw`[\p{Lu}\p{Ll}\d_]`;
/** No letter of a name comes before, though a factor may, as in 2J_o. */
const ALONE = String.raw`(?<![\p{Lu}\p{Ll}_]\d*)`;

/** What may carry a subscript, and the subscripts that it may carry. Columns are seldom named in Greek. */
const SYMBOLS = [
  [String.raw`\p{Script=Greek}`, String.raw`[A-Za-z\d]{1,5}`],
  [`${ALONE}[A-Z]`, '[A-Za-z]{1,2}'],
  [`${ALONE}[nsvxyŵ]`, '[A-Za-z]'],
  [`${ALONE}J`, 'min'],
  [String.raw`(?:${ALONE}DFS|[A-Z]\))`, '[a-z]'],
].map(([base, subscript]) => String.raw`(?<=${base}\p{M}?[*²′]?_)${subscript}`);

/** The subscript of a symbol such as P_f, R*_f or σ_o, but no part of a name such as pm25_obs. */
const SUBSCRIPT = new RegExp(`_(${SYMBOLS.join('|')})(?!${NAME})`, 'u');

/** The stretches of a text, with the subscript of each symbol passed through `lower`. */
export function withSubscripts<T>(text: string, lower: (subscript: string) => T): (string | T)[] {
  if (!text.includes('_')) return [text];
  return text.split(SUBSCRIPT).map((part, i) => (i % 2 === 0 ? part : lower(part)));
}

/** "σo" for σ_o, where there is only plain text. */
export const plainSymbols = (text: string): string => withSubscripts(text, (part) => part).join('');
