/** The complete passive diagnostics (7)-(13), as functions of distance. */
import type { Progress } from '../../numerics/progress';
import { chord, pickVectors } from '../spatial/chords';
import type { Vectors } from '../spatial/geometry';
import type { Analysis } from './analysis';
import type { Batch } from './batches';
import { foldsOf, heldOutSets, type Withholding } from './folds';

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

interface PassiveRows {
  vectors: Vectors;
  omb: Float64Array;
  oma: Float64Array;
}

/** Adds both orders of each pair of row i with an earlier row. */
function addRow(
  mixed: Binned,
  together: Binned,
  { vectors, omb, oma }: PassiveRows,
  folds: Int32Array,
  width: number,
  i: number,
): void {
  const [u, v, w] = vectors;
  const [ui, vi, wi, b, a, fold] = [u[i], v[i], w[i], omb[i], oma[i], folds[i]];
  const { pairs, distance, ombOmb, omaOther } = mixed;
  for (let j = 0; j < i; j++) {
    const du = ui - u[j];
    const dv = vi - v[j];
    const dw = wi - w[j];
    const r = Math.sqrt(du * du + dv * dv + dw * dw);
    const place = r / width;
    if (!(place < pairs.length)) continue;
    const bin = place | 0;
    if (folds[j] === fold) {
      together.pairs[bin] += 2;
      together.distance[bin] += 2 * r;
      together.ombOmb[bin] += 2 * b * omb[j];
      together.omaOther[bin] += 2 * a * oma[j];
    } else {
      pairs[bin] += 2;
      distance[bin] += 2 * r;
      ombOmb[bin] += 2 * b * omb[j];
      omaOther[bin] += a * omb[j] + oma[j] * b;
    }
  }
}

function removePair(
  mixed: Binned,
  { vectors, omb, oma }: PassiveRows,
  width: number,
  i: number,
  j: number,
): void {
  const r = chord(vectors, i, vectors, j);
  const bin = Math.floor(r / width);
  if (!(bin < mixed.pairs.length)) return;
  mixed.pairs[bin]--;
  mixed.distance[bin] -= r;
  mixed.ombOmb[bin] -= omb[i] * omb[j];
  mixed.omaOther[bin] -= oma[i] * omb[j];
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
    const rows = {
      vectors: pickVectors(batch.vectors, cycle.sites),
      omb: cycle.omb,
      oma: analyses[t].passiveOma,
    };
    const folds = foldsOf(batch, cycle, withholding);
    for (let i = 1; i < folds.length; i++) addRow(mixed, together, rows, folds, width, i);
    // A row that minDistance withholds was not active for the passive row, so that order of the pair goes again.
    for (const set of withholding.minDistance > 0 ? heldOutSets(batch, cycle, withholding) : []) {
      const withheld = set.rows.slice(set.passive);
      for (const i of set.rows.slice(0, set.passive))
        for (const j of withheld) removePair(mixed, rows, width, i, j);
    }
  });
  return { passiveActive: means(mixed), passivePassive: means(together) };
}
