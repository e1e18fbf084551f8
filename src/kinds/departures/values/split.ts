import { OWNERS } from '../../../science/advice/readings';
import type { RawValues } from '../../kind';
import { readingsOf, soundSplit, type SpatialCovariances } from '../compute/spatial';

const PARTS = ['white', 'short', 'long', 'shortLength', 'longLength'] as const;

/** @param instrument The instrument's own standard deviation. */
export function splitValues(spatial: SpatialCovariances, instrument?: number): RawValues {
  const { variogram, parts, bound } = spatial;
  if (variogram.pairs.length === 0) return {};
  const sound = soundSplit(spatial);
  const both = (name: 'varianceO' | 'varianceB', less = 0) =>
    sound && OWNERS.map((owner) => readingsOf(sound)[owner][name] - less);
  const entries = PARTS.flatMap((name): [string, RawValues[string]][] => [
    [`split.${name}`, parts?.[name]?.value],
    [`interval.split.${name}`, parts?.[name]?.interval],
  ]);
  return {
    ...Object.fromEntries(entries),
    'split.samePlace': spatial.split?.best.samePlace,
    'split.varianceO': both('varianceO'),
    'split.varianceB': both('varianceB'),
    'split.representation': instrument === undefined ? undefined : both('varianceO', instrument ** 2),
    'variogram.pairs': variogram.pairs,
    'variogram.distance': variogram.distance,
    'variogram.halfSquare': variogram.halfSquare,
    'variogram.whiteBound': bound?.variance,
  };
}
