/** How often the intervals of cross-validation hold what their estimates are on average. */
import { analyseTimes } from '../../src/science/cross-validation/analysis';
import { batchesOf } from '../../src/science/cross-validation/batches';
import { estimate, ESTIMATES } from '../../src/science/cross-validation/estimates';
import { intervalsOf, memoryOf } from '../../src/science/cross-validation/intervals';
import { invertUnion } from '../../src/science/cross-validation/precision';
import { FEWEST_EFFECTIVE } from '../../src/science/series-interval';
import { networkOf, sharedErrorWorld } from './shared-error';

const weighting = { ratio: 0.3, correlation: { shape: 'soar', length: 100 } } as const;

function analyse(network) {
  return batchesOf(network).flatMap((batch) => {
    const union = invertUnion(batch.vectors, weighting);
    return analyseTimes(batch, union, weighting.ratio, { minDistance: 0 });
  });
}

function withoutStationMeans({ times, ...rest }) {
  const n = times.length;
  const means = times[0].omb.map((_, i) => times.reduce((total, { omb }) => total + omb[i], 0) / n);
  const centred = ({ omb }) => omb.map((b, i) => (b - means[i]) * Math.sqrt(n / (n - 1)));
  return { ...rest, times: times.map((cycle) => ({ ...cycle, omb: centred(cycle) })) };
}

const estimatesOf = (analyses) =>
  estimate(
    analyses.map(({ sums }) => sums),
    weighting.ratio,
  ).analysisVariance;

/** The coverage of each of the six, and the share of records that are warned of too few independent times. */
export function coverage({ stationMeans = false, ...settings }, records) {
  const world = sharedErrorWorld({ stations: 40, ...settings });
  // The estimates are linear in the mean of bbᵀ, so times whose mean is the true covariance give their expectation.
  const truth = estimatesOf(analyse(networkOf(world.exactRows(!stationMeans))));
  const hits = ESTIMATES.map(() => 0);
  let warned = 0;
  for (let k = 0; k < records; k++) {
    const drawn = networkOf(world.draw());
    const network = stationMeans ? (withoutStationMeans(drawn) as typeof drawn) : drawn;
    const memory = memoryOf(network, stationMeans);
    const intervals = intervalsOf(network, analyse(network), weighting.ratio, memory);
    ESTIMATES.forEach(
      (name, i) =>
        (hits[i] += Number(intervals[name][0] <= truth[name] && truth[name] <= intervals[name][1])),
    );
    warned += Number(memory.effective < FEWEST_EFFECTIVE);
  }
  return { covered: hits.map((count) => count / records), warned: warned / records };
}
