import type { Label, Labels } from '../../../data/observations/observations';
import { InputError } from '../../../language/input-error';
import { GappedProducts, type CrossSums } from '../../../numerics/gapped-products';
import { noProgress, type Progress } from '../../../numerics/progress';
import { emptyCrossSums, mergeCrossSums } from '../../../science/channels/cross-sums';

const MAX_LABELS = 1000;
/** Profiles are multiplied in blocks of about this many numbers. */
const BLOCK_SIZE = 2 ** 18;

/** Plain data. It does not depend on the reconditioning or the inflation. */
export interface MatrixSums {
  /** In the order met. */
  labels: Label[];
  omb: CrossSums;
  /** O−A with O−B, over the rows that have both. */
  desroziers?: CrossSums;
  /** Rows left out because their profile had their label already. */
  repeated: number;
  /** Rows left out for want of a profile or a label. */
  unlabelled: number;
}

/** One group's used rows, in whole profiles. Codes mean nothing outside one call; −1 is none. */
interface MatrixRows {
  profile: ArrayLike<number>;
  label: Labels;
  omb: ArrayLike<number>;
  /** NaN where there is none. */
  oma?: ArrayLike<number>;
}

export const emptyMatrix = (): MatrixSums => ({
  labels: [],
  omb: emptyCrossSums(0),
  repeated: 0,
  unlabelled: 0,
});

export function requireLabels(count: number): void {
  if (count <= MAX_LABELS) return;
  const cause = `The matrix would have more than ${MAX_LABELS} rows, which is the limit.`;
  throw new InputError('matrix.across', cause, 'Use a filter to keep fewer channels or levels.');
}

/** Makes room for any new labels, and returns the place of each. */
function admit(sums: MatrixSums, labels: Label[]): number[] {
  const all = [...new Set([...sums.labels, ...labels])];
  requireLabels(all.length);
  const widen = (old: CrossSums) => {
    const wider = emptyCrossSums(all.length);
    mergeCrossSums(wider, old, [...sums.labels.keys()]);
    return wider;
  };
  if (all.length > sums.labels.length) {
    sums.omb = widen(sums.omb);
    sums.desroziers &&= widen(sums.desroziers);
    sums.labels = all;
  }
  const places = new Map(all.map((label, place) => [label, place]));
  return labels.map((label) => places.get(label) ?? -1);
}

/** Adds the products of O−B and O−A, whose columns have these labels. */
export function addProducts(sums: MatrixSums, labels: Label[], products: GappedProducts): void {
  const { bb: omb, ab: desroziers } = products.sums();
  mergeMatrix(sums, { labels, omb, desroziers, repeated: 0, unlabelled: 0 });
}

/** The rows of each profile, and the codes of the labels that occur. */
function sortIntoProfiles(sums: MatrixSums, { profile, label }: MatrixRows) {
  const profiles = new Map<number, number[]>();
  const codes = new Set<number>();
  for (let row = 0; row < profile.length; row++) {
    if (profile[row] < 0 || label.codes[row] < 0) {
      sums.unlabelled++;
      continue;
    }
    codes.add(label.codes[row]);
    const members = profiles.get(profile[row]);
    if (members) members.push(row);
    else profiles.set(profile[row], [row]);
  }
  return { profiles: [...profiles.values()], codes: [...codes] };
}

function addBlock(
  sums: MatrixSums,
  { label, omb, oma }: MatrixRows,
  profiles: number[][],
  placeOf: Int32Array,
  products: GappedProducts,
) {
  const [b, a] = products.next.map((block) => block.fill(NaN, 0, profiles.length * products.cols));
  profiles.forEach((members, profile) => {
    for (const row of members) {
      const at = profile * products.cols + placeOf[label.codes[row]];
      if (!Number.isNaN(b[at])) {
        sums.repeated++;
        continue;
      }
      b[at] = omb[row];
      if (oma) a[at] = oma[row];
    }
  });
  products.add(profiles.length, oma !== undefined);
}

export function addMatrix(sums: MatrixSums, rows: MatrixRows, progress: Progress = noProgress): void {
  const { profiles, codes } = sortIntoProfiles(sums, rows);
  if (codes.length === 0) return;
  requireLabels(codes.length);
  const { names } = rows.label;
  const placeOf = new Int32Array(names.length);
  codes.forEach((code, place) => (placeOf[code] = place));
  const step = Math.min(profiles.length, Math.ceil(BLOCK_SIZE / codes.length));
  const products = new GappedProducts(codes.length, step);
  for (let first = 0; first < profiles.length; first += step) {
    progress(first / profiles.length);
    addBlock(sums, rows, profiles.slice(first, first + step), placeOf, products);
  }
  addProducts(
    sums,
    codes.map((code) => names[code]),
    products,
  );
}

/** Adds `from`, which it uses up, to `into`. They must come from different profiles. */
export function mergeMatrix(into: MatrixSums, from: MatrixSums): void {
  if (into.labels.length === 0)
    [into.labels, into.omb, into.desroziers] = [from.labels, from.omb, from.desroziers];
  else {
    const places = admit(into, from.labels);
    mergeCrossSums(into.omb, from.omb, places);
    if (from.desroziers)
      mergeCrossSums((into.desroziers ??= emptyCrossSums(into.labels.length)), from.desroziers, places);
  }
  into.repeated += from.repeated;
  into.unlabelled += from.unlabelled;
}
