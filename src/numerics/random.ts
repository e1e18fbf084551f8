export interface Random {
  /** In [0, 1), with 53 random bits. */
  uniform(): number;
  /** A draw from N(0, 1). */
  normal(): number;
  normals(count: number): Float64Array;
  /** A copy in random order. */
  shuffle<Item>(items: readonly Item[]): Item[];
}

/** A 32-bit hash in which every bit of the text affects every bit of the result. */
function hash(text: string, salt: number): number {
  let h = Math.imul(salt, 0x9e3779b9);
  for (let i = 0; i < text.length; i++) {
    h = Math.imul(h ^ text.charCodeAt(i), 0x85ebca6b);
    h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
    h ^= h >>> 16;
  }
  return h;
}

/**
 * Seeded random numbers, by Doty-Humphrey's small fast counting generator (sfc32). Streams of different
 * names are independent, so drawing more from one never changes another.
 */
export function createRandom(seed: number, stream = ''): Random {
  const state = Int32Array.of(1, 2, 3, 4).map((salt) => hash(`${seed}/${stream}`, salt));
  let spare = NaN;

  function bits(): number {
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result;
  }

  const uniform = () => ((bits() >>> 5) * 2 ** 26 + (bits() >>> 6)) / 2 ** 53;

  /** Marsaglia's polar method, which gives two draws at a time. */
  function normal(): number {
    if (!Number.isNaN(spare)) {
      const draw = spare;
      spare = NaN;
      return draw;
    }
    for (;;) {
      const u = 2 * uniform() - 1;
      const v = 2 * uniform() - 1;
      const square = u * u + v * v;
      if (square >= 1 || square === 0) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      spare = v * scale;
      return u * scale;
    }
  }

  function normals(count: number): Float64Array {
    const draws = new Float64Array(count);
    for (let i = 0; i < count; i++) draws[i] = normal();
    return draws;
  }

  function shuffle<Item>(items: readonly Item[]): Item[] {
    const out = [...items];
    for (let i = out.length - 1; i > 0; i--) {
      const j = Math.floor(uniform() * (i + 1));
      [out[i], out[j]] = [out[j], out[i]];
    }
    return out;
  }

  return { uniform, normal, normals, shuffle };
}
