/** The functions of assembly/ for long columns, and for blocks of locations by channels. Addresses are in bytes. */
// prettier-ignore
export interface BlockKernels {
  WORD_ROWS: { value: number };
  RUN: { value: number };
  ABREAST: { value: number };
  STRIP: { value: number };
  blankEqual(n: number, x: number, gap: number): number;
  allBetween(n: number, x: number, low: number, high: number, orNaN: boolean): number;
  codeFlags(n: number, x: number, forOne: number, forOthers: number, codes: number): void;
  blankUnused(n: number, status: number, omb: number, oma: number): void;
  tallyRow(width: number, status: number, counts: number, bits: number): number;
  pickColumns(count: number, columns: number, from: number, to: number): void;
  sumRow(count: number, omb: number, oma: number, pivotU: number, pivotV: number, ends: number, to: number): void;
  countInBins(count: number, x: number, perUnit: number, first: number, length: number, counts: number): void;
  useLanes(sums: number, clusters: number, clusterCount: number, tails: number, scaled: number): void;
  packRuns(rows: number, starts: number, count: number, omb: number, oma: number, sigma: number): void;
  addRuns(rows: number, rowClusters: number, count: number, lane: number, step: number): void;
  centreRow(cols: number, x: number, origins: number, words: number, bit: number): void;
  keepInRow(cols: number, x: number, words: number, bit: number): void;
  countShared(cols: number, length: number, words: number, i: number, counts: number): void;
  sumWhere(wordCount: number, cols: number, x: number, words: number, sums: number): void;
}
