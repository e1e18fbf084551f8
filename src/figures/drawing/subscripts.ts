/** A lone symbol such as P_f, R*_f or σ_o, but no part of a name such as pm25_obs. */
const SUBSCRIPT = /(?<=(?<![\p{Lu}\p{Ll}\d_])[A-ZΑ-Ωσεxvy]\*?)_([A-Za-z]{1,2})(?![\p{Lu}\p{Ll}\d_])/u;

/** The stretches of a text, with the subscript of each symbol passed through `lower`. */
export function withSubscripts<T>(text: string, lower: (subscript: string) => T): (string | T)[] {
  return text.split(SUBSCRIPT).map((part, i) => (i % 2 === 0 ? part : lower(part)));
}
