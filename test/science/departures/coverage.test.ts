import { describe, expect, it } from 'vitest';
import { createRandom } from '../../../src/numerics/random';
import { blocksOf } from '../../../src/science/departures/blocks';
import { desroziers } from '../../../src/science/departures/desroziers';
import { centred, momentsOf } from '../../../src/science/departures/moments';
import { average, upTo } from '../../support/textbook';

/** An optimal scalar analysis with σ_b² = 1 and σ_o² = 1/4, so a gain of 4/5. */
const TRUTH = { varianceO: 1 / 4, varianceB: 1, varianceA: 1 / 5 };

/** The share of 2000 samples whose interval holds the truth; its standard error is 0.5%. */
function coverage({ cycles, rows, shared }) {
  const random = createRandom(3);
  const cycle = Float64Array.from(upTo(cycles * rows), (i) => Math.floor(i / rows));
  const samples = upTo(2000).map(() => {
    const common = random.normals(cycles);
    const b = cycle.map(
      (t) => Math.sqrt(1.25 * shared) * common[t] + Math.sqrt(1.25 * (1 - shared)) * random.normal(),
    );
    const a = b.map((value) => value / 5);
    const moments = centred(momentsOf(b, a));
    return desroziers(moments, blocksOf(cycle, [b, a], moments.pivot, 64));
  });
  return Object.entries(TRUTH).map(([name, truth]) =>
    average(samples, ({ [name]: { interval } }) => Number(interval[0] < truth && truth < interval[1])),
  );
}

describe("the intervals of Desroziers' estimates hold the truth about 95% of the time", () => {
  it.each([
    ['independent rows', { cycles: 1, rows: 500, shared: 0 }],
    ['rows that share their cycle’s error', { cycles: 60, rows: 15, shared: 0.3 }],
  ])('for %s', (_, design) => {
    for (const share of coverage(design)) {
      expect(share).toBeGreaterThan(0.91);
      expect(share).toBeLessThan(0.975);
    }
  });
});
