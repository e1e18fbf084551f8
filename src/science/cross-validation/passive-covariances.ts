/** The complete passive diagnostics (7)-(13), as functions of distance. */
import type { Progress } from '../../numerics/progress';
import type { Analysis } from './analysis';
import type { Batch } from './batches';
import { foldsOf, heldOutSets, type Withholding } from './folds';
import { chord } from './network';

/** Totals in each bin. */
interface Binned {
  pairs: Float64Array;
  distance: Float64Array;
  ombOmb: Float64Array;
  /** Passive O−A, times the other row's O−B if that is active, or its O−A if it is passive too. */
  omaOther: Float64Array;
}

function means({ pairs, distance, ombOmb, omaOther }: Binned) {
  const filled = [...pairs.keys()].filter((k) => pairs[k] > 0);
  const mean = (totals: Float64Array) => filled.map((k) => totals[k] / pairs[k]);
  return {
    pairs: filled.map((k) => pairs[k]),
    distance: mean(distance),
    ombOmb: mean(ombOmb),
    omaOther: mean(omaOther),
  };
}

/** `analyses` are those of the batches' times, in order. */
export function passiveCovariances(
  batches: Batch[],
  analyses: Analysis[],
  withholding: Withholding,
  { width, count }: { width: number; count: number },
  progress: Progress,
) {
  const bins = () => new Float64Array(count);
  const [mixed, together] = [0, 1].map((): Binned => ({
    pairs: bins(),
    distance: bins(),
    ombOmb: bins(),
    omaOther: bins(),
  }));
  const times = batches.flatMap((batch) => batch.times.map((cycle) => ({ batch, cycle })));
  times.forEach(({ batch, cycle }, t) => {
    progress(t / times.length);
    const { sites, omb } = cycle;
    const oma = analyses[t].passiveOma;
    const folds = foldsOf(batch, cycle, withholding);
    const heldIn = new Int32Array(sites.length).fill(-1);
    heldOutSets(batch, cycle, withholding).forEach(({ rows, passive }, set) => {
      for (const row of rows) heldIn[row] = set;
      for (const i of rows.slice(0, passive)) {
        for (let j = 0; j < sites.length; j++) {
          const isPassive = folds[j] === folds[i];
          if (j === i || (heldIn[j] === set && !isPassive)) continue;
          const r = chord(batch.vectors, sites[i], batch.vectors, sites[j]);
          const bin = Math.floor(r / width);
          if (!(bin < count)) continue;
          const sums = isPassive ? together : mixed;
          sums.pairs[bin]++;
          sums.distance[bin] += r;
          sums.ombOmb[bin] += omb[i] * omb[j];
          sums.omaOther[bin] += oma[i] * (isPassive ? oma[j] : omb[j]);
        }
      }
    });
  });
  return { passiveActive: means(mixed), passivePassive: means(together) };
}
