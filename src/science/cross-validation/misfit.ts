/** Why γ moves with a buffer: a second, short scale, another shape, or chance. The likelihood of each decides. */
import { least } from 'd3-array';
import type { Correlation } from '../correlation';
import type { Panel } from './panel';
import { leastDeviance, type Scale } from './scales';

export interface Shape {
  shape: Correlation['shape'];
  wavenumber: number;
}

/** The distance at which the correlation is a half, in lengths. */
const HALF_WAY = { gaussian: 1.18, soar: 1.68, exponential: Math.LN2, 'damped-cosine': 1.68 };
const SHAPES = ['gaussian', 'soar', 'exponential'] as const;
/** In −2 ln L: what two more parameters gain by chance once in 400 times. */
const EVIDENCE = 12;
/** One scale of another shape rivals two scales if it lags them by less than this, and by less than this share of their gain. */
const RIVAL = { lag: 8, share: 0.08 };

/** @param lengths Where the fits start: that of one scale, and those of two. */
export function explainMisfit(
  panel: Panel,
  given: Shape,
  lengths: { one: number; long: number; short: number },
  rises: boolean,
  tick: () => void,
): { misfit: boolean; otherShape?: Shape['shape'] } {
  const fit = (...scales: Scale[]) => leastDeviance(panel, scales, 0.2, tick);
  const alone = (shape: Shape['shape']) =>
    fit({ ...given, shape, variance: 0.8, length: (lengths.one * HALF_WAY[given.shape]) / HALF_WAY[shape] });
  const own = alone(given.shape);
  const two =
    own -
    fit(
      { ...given, variance: 0.6, length: lengths.long },
      { shape: 'gaussian', variance: 0.2, length: lengths.short },
    );
  const others = SHAPES.filter((shape) => shape !== given.shape).map((shape) => ({
    shape,
    gain: own - alone(shape),
  }));
  const { shape, gain } = least(others, (each) => -each.gain) ?? others[0];
  // A buffer is no remedy for a fall, so there the other shape need not rival two scales.
  const rivals = gain > EVIDENCE && (!rises || two - gain < Math.min(RIVAL.lag, RIVAL.share * two));
  return { misfit: Math.max(two, gain) > EVIDENCE, otherShape: rivals ? shape : undefined };
}
