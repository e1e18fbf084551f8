/** A first guess of L and γ: the medians of Hollingsworth-Lönnberg fits around each station (§3.1). */
import { median } from 'd3-array';
import type { Progress } from '../../numerics/progress';
import { chord, extentOf } from '../spatial/chords';
import { fitCovariance, type Fit, type FitShape } from '../spatial/hollingsworth-lonnberg';
import { siteVectors, type Network } from './network';

const BINS = 12;
const MOST_REACH = 1000;
/** This many stations, evenly spread through the list, fix a median well enough. */
const MOST_FITS = 150;

export function localFit(network: Network, shape: FitShape, progress: Progress) {
  const vectors = siteVectors(network);
  const width = Math.min(MOST_REACH, extentOf(vectors) / 2) / BINS;
  const stride = Math.ceil(network.stations.length / MOST_FITS);
  const bins = () => new Array<number>(BINS).fill(0);
  const around = Array.from({ length: Math.ceil(network.stations.length / stride) }, () => ({
    rows: 0,
    squares: 0,
    pairs: bins(),
    distance: bins(),
    products: bins(),
  }));
  network.times.forEach(({ sites, omb }, t) => {
    progress(t / network.times.length);
    sites.forEach((site, i) => {
      if (network.sites.station[site] % stride !== 0) return;
      const sums = around[network.sites.station[site] / stride];
      sums.rows++;
      sums.squares += omb[i] ** 2;
      for (let j = 0; j < sites.length; j++) {
        const r = chord(vectors, site, vectors, sites[j]);
        const bin = Math.floor(r / width);
        if (r === 0 || !(bin < BINS)) continue;
        sums.pairs[bin]++;
        sums.distance[bin] += r;
        sums.products[bin] += omb[i] * omb[j];
      }
    });
  });
  const fits = around.flatMap(({ rows, squares, pairs, distance, products }): Fit[] => {
    const bin = [...pairs.keys()].filter((k) => pairs[k] > 0);
    const means = (totals: number[]) => bin.map((k) => totals[k] / pairs[k]);
    const curve = {
      variance: squares / rows,
      bin,
      pairs: bin.map((k) => pairs[k]),
      distance: means(distance),
      covariance: means(products),
    };
    const fit = bin.length > 2 ? fitCovariance(curve, shape) : undefined;
    return fit && !fit.bound && fit.varianceB > 0 && fit.varianceO > 0 ? [fit] : [];
  });
  const length = median(fits, (fit) => fit.length);
  const ratio = median(fits, (fit) => fit.varianceO / fit.varianceB);
  return length && ratio ? { length, ratio, stations: fits.length } : undefined;
}
