/** The limits that hold for every kind. docs/limits.md lists them, with each kind's own. */
export const LIMITS = {
  textLength: 4_000_000,
  nesting: 32,
  formulaLength: 1000,
  sweepPoints: 10_000,
  /** Numbers in the values of all cases together. */
  resultNumbers: 20_000_000,
};
