import { formatNumber } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import type { Schemes } from '../compute';
import { rms } from './answer';

export function findingsOf({ weighted, simplified, layout }: Schemes): Finding[] {
  const [point, footprint] = [simplified, weighted].map(({ representation }) => rms(representation));
  const { adjacent } = simplified;
  const texts = [
    point === footprint
      ? `The rms representation error is ${point}.`
      : `The rms representation error is ${point} with an operator that takes a point, and ${footprint} with one that models the footprint.`,
    rms(weighted.full) !== rms(simplified.full) &&
      `With the footprint operator and the full R, the analysis error is ${rms(weighted.full)}.`,
    adjacent !== undefined &&
      `The observations lie ${formatNumber(layout.spacing)} km apart. With the point operator, the errors of the first two correlate ${formatNumber(Math.round(adjacent * 1000) / 1000, 2)}.`,
  ];
  return texts.filter((text) => text !== false).map((text) => ({ text }));
}
