/** Sums of products between the columns of matrices that have gaps, each over the rows that have both columns. */
import { loadKernels, workspace, type Kernels } from './kernels/workspace';
import type { Matrix } from './matrix';

/** Slot i·size + j pairs x of column i with y of column j, each about its column's origin. */
export interface CrossSums {
  originX: Float64Array;
  originY: Float64Array;
  /** For each slot: the number of terms, Σx, Σy and Σxy. */
  n: Float64Array;
  x: Float64Array;
  y: Float64Array;
  xy: Float64Array;
}

/** A matrix in the kernels' memory, less its origins and with 0 in its gaps, which its words tell. */
interface Centred {
  values: Float64Array;
  origins: Float64Array;
  words: Int32Array;
}

const wordsIn = ({ buffer, byteOffset }: Float64Array, length: number) =>
  new Int32Array(buffer, byteOffset, length);

/** Each column's first value, so that a large mean costs no digits. */
function findOrigins({ cols, data }: Matrix, origins: Float64Array): void {
  for (let j = 0; j < cols; j++) {
    let at = j;
    while (at < data.length && Number.isNaN(data[at])) at += cols;
    origins[j] = at < data.length ? data[at] : 0;
  }
}

function eachRow(
  kernels: Kernels,
  { rows, cols }: Matrix,
  work: (start: number, word: number, bit: number) => void,
) {
  const each = kernels.WORD_ROWS.value;
  for (let row = 0; row < rows; row++)
    work(8 * cols * row, 4 * cols * Math.floor(row / each), 1 << (row % each));
}

function centre(kernels: Kernels, matrix: Matrix, { values, origins, words }: Centred): void {
  values.fill(0, matrix.data.length).set(matrix.data);
  words.fill(0);
  findOrigins(matrix, origins);
  eachRow(kernels, matrix, (start, word, bit) =>
    kernels.centreRow(
      matrix.cols,
      values.byteOffset + start,
      origins.byteOffset,
      words.byteOffset + word,
      bit,
    ),
  );
}

function countPairs(
  kernels: Kernels,
  cols: number,
  words: Int32Array,
  spare: Float64Array,
  n: Float64Array,
): void {
  const length = Math.ceil(words.length / cols / 2);
  const turned = wordsIn(spare, 2 * length * cols).fill(0);
  for (let w = 0; w * cols < words.length; w++)
    for (let j = 0; j < cols; j++) turned[2 * length * j + w] = words[w * cols + j];
  for (let i = 0; i < cols; i++) kernels.countShared(cols, length, turned.byteOffset, i, n.byteOffset);
  kernels.mirror(cols, n.byteOffset, 8, 8 * cols);
}

/** Sums column i over the rows that have j, into slot (i, j) of `x` and (j, i) of `y`. */
function sumShared(
  kernels: Kernels,
  cols: number,
  { values, words }: Centred,
  strip: Float64Array,
  { x, y }: { x?: Float64Array; y?: Float64Array },
): void {
  const width = kernels.STRIP.value;
  for (let first = 0; first < cols; first += width) {
    kernels.sumWhere(
      words.length / cols,
      cols,
      values.byteOffset + 8 * first,
      words.byteOffset,
      strip.byteOffset,
    );
    const count = Math.min(width, cols - first);
    for (let k = 0; x && k < count; k++)
      for (let j = 0; j < cols; j++) x[(first + k) * cols + j] = strip[j * width + k];
    for (let j = 0; y && j < cols; j++)
      for (let k = 0; k < count; k++) y[j * cols + first + k] = strip[j * width + k];
  }
}

/**
 * Lends `use` the sums of b with itself, and then those of a with b. NaN is a gap, and a must have every gap of b.
 * The sums lie in the kernels' memory, and last only for the call.
 */
export function withGappedProducts(
  b: Matrix,
  a: Matrix | undefined,
  use: (sums: CrossSums, withA: boolean) => void,
) {
  const { rows, cols } = b;
  const { WORD_ROWS, STRIP } = loadKernels();
  const wordCount = Math.ceil(rows / WORD_ROWS.value);
  // The last strip of the last row reads past the end.
  const one = [wordCount * WORD_ROWS.value * cols + STRIP.value, cols, Math.ceil((wordCount * cols) / 2)];
  const squares = new Array<number>(4).fill(cols * cols);
  const spareLength = Math.max(STRIP.value, wordCount) * cols;
  const [kernels, spare, n, x, y, xy, ...rest] = workspace(
    spareLength,
    ...squares,
    ...one,
    ...(a ? one : []),
  );
  const centred = (matrix: Matrix, [values, origins, words]: Float64Array[]) => {
    const own = { values, origins, words: wordsIn(words, wordCount * cols) };
    centre(kernels, matrix, own);
    return own;
  };
  const right = centred(b, rest);
  const multiply = ({ values, origins }: Centred) => {
    const [from, to, symmetric] = [values.byteOffset, xy.fill(0).byteOffset, values === right.values];
    kernels.product(
      cols,
      cols,
      rows,
      1,
      from,
      8,
      8 * cols,
      right.values.byteOffset,
      8 * cols,
      8,
      to,
      8 * cols,
      symmetric,
    );
    if (symmetric) kernels.mirror(cols, to, 8, 8 * cols);
    use({ originX: origins, originY: right.origins, n, x, y, xy }, !symmetric);
  };
  countPairs(kernels, cols, right.words, spare, n);
  sumShared(kernels, cols, right, spare, { x, y });
  multiply(right);
  if (!a) return;

  const left = centred(a, rest.slice(one.length));
  // Most often the gaps are the same, and then so are the counts and Σy.
  if (left.words.some((word, i) => word !== right.words[i])) {
    eachRow(kernels, b, (start, word, bit) =>
      kernels.keepInRow(cols, right.values.byteOffset + start, left.words.byteOffset + word, bit),
    );
    countPairs(kernels, cols, left.words, spare, n);
    sumShared(kernels, cols, { ...right, words: left.words }, spare, { y });
  }
  sumShared(kernels, cols, left, spare, { x });
  multiply(left);
}
