import { describe, expect, it } from 'vitest';
import { measure } from '../../../bench/support/coverage';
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
    return desroziers(moments, { cycles: blocksOf(cycle, [b, a], moments.pivot, 64) });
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

describe('through the sums of a group', () => {
  const LASTING = { observation: 0.6, background: 0.8, spatial: true };

  it.each([
    ['errors that last', { stations: 20, cycles: 50, ...LASTING }],
    ['station biases', { stations: 40, cycles: 20, bias: 0.4 }],
    ['station biases, known by position alone', { stations: 40, cycles: 20, bias: 0.4, known: 'position' }],
    ['both, with no mean removed', { stations: 20, cycles: 40, bias: 0.3, ...LASTING, removeMean: 'none' }],
    [
      'both, with station means removed',
      { stations: 50, cycles: 25, bias: 0.3, observation: 0.6, removeMean: 'station' },
    ],
  ])('intervals hold the truth at least 90%% of the time under %s', (_, system) => {
    const { covered, width, share } = measure(system, 150);
    expect(covered).toBeGreaterThan(0.9);
    expect(width).toBeLessThan(2);
    expect(Math.abs(share - (system.bias ?? 0))).toBeLessThan(0.04);
  });

  it('independent rows get intervals that are little wider than they need, and few doubts', () => {
    const { covered, found, doubted } = measure({ stations: 40, cycles: 25 }, 150);
    // A product of Gaussians has the variance ⟨aa⟩⟨bb⟩ + ⟨ab⟩².
    const needed = 3.92 * Math.sqrt((0.1325 + 0.35 ** 2) / 1000);
    const ends = found.map(({ desroziers }) => desroziers.varianceO.interval);
    const width = average(ends, ([low, high]) => high - low) / needed;
    expect(covered).toBeGreaterThan(0.93);
    expect(width).toBeLessThan(1.3);
    expect(doubted).toBeLessThan(0.03);
  });

  it('a record too short for its errors says so', () => {
    const system = { stations: 20, cycles: 10, observation: 0.9, removeMean: 'station' };
    const { covered, silent } = measure(system, 60);
    expect(covered).toBeLessThan(0.7);
    expect(silent).toBe(0);
  });
});
