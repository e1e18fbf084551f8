/** The unit of a variance: "K²", "(m/s)²". */
export function squaredUnit(unit?: string): string | undefined {
  if (!unit) return undefined;
  return /^\p{L}+$/u.test(unit) ? `${unit}²` : `(${unit})²`;
}
