/** What the three scales say, under both readings of the short one. */
import { caution, note, type Warning } from '../../../data/warning';
import { formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import { FEWEST_BINS, type SplitFault } from '../../../science/spatial/split';
import { FEWEST_PAIRS } from '../../../science/spatial/variogram';
import { readingsOf, soundSplit, type SpatialCovariances } from '../compute/spatial';
import type { Show } from './show';

const km = (length: number) => `${formatNumber(length, 2)} km`;

/** A share below this is not worth a sentence. */
const LEAST_SHARED = 0.2;

function repeatsFinding(spatial: SpatialCovariances): Finding[] {
  const { white = 1, samePlace = 0 } = soundSplit(spatial)?.fit ?? {};
  if (samePlace < LEAST_SHARED * white) return [];
  const text = `Rows at one place in a cycle share ${formatPercent(samePlace / white)} of the error that no neighbour shares, so they are not independent reports.`;
  return [{ text }];
}

/** @param instrument The instrument's own standard deviation. */
export function splitFindings(spatial: SpatialCovariances, show: Show, instrument?: number): Finding[] {
  const found = [...readings(spatial, show, instrument), ...repeatsFinding(spatial)];
  if (!spatial.mixedLevels) return found;
  return found.map(({ text }) => ({
    text: `${text} This holds only if errors do not differ between the levels.`,
    tone: 'caution',
  }));
}

function readings(spatial: SpatialCovariances, show: Show, instrument?: number): Finding[] {
  const split = soundSplit(spatial);
  if (!split) return [];
  const { white, short, long, fit } = split;
  const sigma = (variance: number) => show(Math.sqrt(variance));
  const share = (variance: number) => formatPercent(variance / (white.value + short.value + long.value));
  const nearest = km(spatial.variogram.distance[0]);
  if (!fit.long)
    return [
      {
        text: `Pairs from ${nearest} apart share no error that fades with distance, so they cannot tell σ_o from σ_b.`,
        tone: 'caution',
      },
    ];
  const { observations, background } = readingsOf(split);
  const both = ({ varianceO, varianceB }: typeof background) =>
    `σ_o is ${sigma(varianceO)} and σ_b is ${sigma(varianceB)}`;
  const parts = `Of the variance of O−B, ${share(white.value)} is shared with no neighbour`;
  const far = `${share(long.value)} over ${km(fit.long.length)}`;
  const text = fit.short
    ? `${parts}, ${share(short.value)} is shared over ${km(fit.short.length)}, and ${far}. ${short.interval?.[0] === 0 ? 'The short scale is not certain, and departures cannot tell whose it is.' : 'Departures cannot tell whose the short scale is.'} If it is representation error, ${both(observations)}; if it is background error, ${both(background)}.`
    : `${parts}, and ${far.replace(' over', ' is shared over')}. If what is shared is background error, ${both(background)}.`;
  const [most, least] = [observations, background].map(
    ({ varianceO }) => varianceO - (instrument ?? NaN) ** 2,
  );
  if (!(most > 0)) return [{ text }];
  const range = fit.short
    ? `between ${formatNumber(Math.sqrt(Math.max(0, least)))} and ${sigma(most)}`
    : `at ${sigma(most)}`;
  return [{ text: `${text} Less the instrument's error, that puts representation error ${range}.` }];
}

const FAULTS: Record<SplitFault, (nearest: string) => string> = {
  misses: () =>
    'misses the pairs. Errors may differ much between places, or a few rows may be wild. Filter to a region or a type, or change "spatial.maxDistance".',
  'breaks-bound': () =>
    'has more uncorrelated error than the nearest pairs allow. Use a smaller "spatial.maxDistance", so that they count for more.',
  'no-white': () =>
    'leaves no uncorrelated error: nearby rows are too alike. They may be repeats, or interpolated from a grid.',
  undetermined: () =>
    'has no firm length. The pairs allow one ten times as long, or as short. Give more cycles, or wider groups.',
  unresolved: (nearest) =>
    `cannot be trusted at zero distance. Most of the shared error is gone before the nearest pairs, at ${nearest}. It needs rows that are closer together.`,
};

export function splitWarnings({ split, variogram, omb }: SpatialCovariances): Warning[] {
  if (split?.fault)
    return [
      caution(
        'unsound-split',
        `The fit of three scales ${FAULTS[split.fault](km(variogram.distance[0]))} Nothing is made from it.`,
      ),
    ];
  if (split || !(omb.variance > 0)) return [];
  const why =
    variogram.pairs.length < FEWEST_BINS
      ? `it needs ${FEWEST_PAIRS} pairs at each of ${FEWEST_BINS} distances. Give more cycles, or a larger spatial.maxDistance`
      : 'the rows of a cycle do not differ';
  return [note('no-split', `There is no fit of three scales: ${why}.`)];
}
