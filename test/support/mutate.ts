/** Seeded damage, of the kinds that typing, copying and a full disk do. */
import { createRandom } from '../../src/numerics/random';

/** FUZZ=50 runs fifty times the trials, from other seeds. */
const DEPTH = Number(process.env.FUZZ ?? 1);

const NUMBERS = [
  '0',
  '-1',
  '1',
  '2',
  '3',
  '0.5',
  '-0',
  '1e-300',
  '1e-40',
  '1e-12',
  '1e12',
  '1e40',
  '1e308',
  '1e999',
  '2147483648',
];
const VALUES = [
  ...NUMBERS,
  'null',
  'true',
  '""',
  '[]',
  '{}',
  '[[]]',
  '[0]',
  '"NaN"',
  '"1/0"',
  '"0/0"',
  '"__proto__"',
  '"constructor"',
  '"toString"',
];
const MARKS = [...'{}[]()",:;\\/*^-+.eE09 \t\n\r#\0é−\uFEFF'];
const TOKEN = /"[^"\n]*"|-?\d[\d.e+-]*|[A-Za-z_]\w*/g;

export function* mutations(text, name, trials) {
  const random = createRandom(DEPTH, name);
  const below = (count) => Math.floor(count * random.uniform());
  const one = (list) => list[below(list.length)];
  const replacing = (pattern, choices) => (now) => {
    const found = [...now.matchAll(pattern)];
    const { 0: token = '', index = 0 } = one(found) ?? {};
    return (
      now.slice(0, index) + one(choices ?? found.map(([each]) => each)) + now.slice(index + token.length)
    );
  };
  const changes = [
    (now, at) => now.slice(0, at),
    (now, at) => now.slice(0, at) + now.slice(at + 1 + below(12)),
    (now, at) => now.slice(0, at) + one(MARKS) + now.slice(at + below(2)),
    (now, at) => now.slice(0, at) + now.slice(Math.max(0, at - below(80))),
    replacing(/^.*\n/gm, ['']),
    replacing(TOKEN),
    replacing(TOKEN, VALUES),
    ...Array(5).fill(replacing(/(?<![\w.])-?\d[\d.]*/g, NUMBERS)),
  ];
  for (let trial = 0; trial < trials * DEPTH; trial++) {
    let now = text;
    for (let count = 1 + below(2); count > 0; count--) now = one(changes)(now, below(now.length));
    yield now;
  }
}
