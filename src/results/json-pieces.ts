/** JSON in pieces. A result may take 50 MB as text, and several times that to write it at once. */

/** Values that lie deeper are written whole: a row of a matrix, or one series of a figure. */
const DEPTH = 5;
/** A list that is longer, such as of thousands of cases, is written so many entries at a time. */
const BATCH = 64;
const PIECE = 2 ** 18;

function* partsOf(value: unknown, depth: number): Generator<string> {
  if (depth === 0 || typeof value !== 'object' || value === null || 'toJSON' in value)
    yield JSON.stringify(value ?? null);
  else if (Array.isArray(value)) {
    const step = value.length <= BATCH ? 1 : typeof value[0] === 'object' && value[0] ? BATCH : PIECE / BATCH;
    yield '[';
    for (let i = 0; i < value.length; i += step) {
      if (i > 0) yield ',';
      if (step === 1) yield* partsOf(value[i], depth - 1);
      else yield JSON.stringify(value.slice(i, i + step)).slice(1, -1);
    }
    yield ']';
  } else {
    const entries = Object.entries(value).filter(([, each]) => each !== undefined);
    yield '{';
    for (const [i, [key, each]] of entries.entries()) {
      yield `${i > 0 ? ',' : ''}${JSON.stringify(key)}:`;
      yield* partsOf(each, depth - 1);
    }
    yield '}';
  }
}

/** Together they are `JSON.stringify(value)` and a line end. */
export function* jsonPieces(value: object): Generator<string> {
  let piece = '';
  for (const part of partsOf(value, DEPTH)) {
    piece += part;
    if (piece.length < PIECE) continue;
    yield piece;
    piece = '';
  }
  yield `${piece}\n`;
}
