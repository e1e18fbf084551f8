import type { Method } from '../../../results/result';
import { DESROZIERS, LIU } from '../../shared/papers';

export const method: Method = {
  steps: [
    'The places are those of the fullest cycle. No departures are used: the errors are the ones that the experiment states, so every result holds only if they do.',
    'The gain is built from the assumed B and R. Its true analysis error follows exactly from the actual ones (Liu & Rabier 2002, eq. 21), and is given as the rms over all places, kept or not.',
    'Inflation, thinning and superobs are each searched for their least error with a diagonal R, alone and together. The simplest remedy within 0.1% of the least is called the best.',
    'The diagnosed observation error is the expected product of O−A and O−B (Desroziers et al. 2009, §4).',
  ],
  sources: [LIU.source, DESROZIERS.source],
  symbols: {
    λ: 'The inflation: the factor on the assumed standard deviation of observation error',
    d: 'The distance of thinning or of superobs',
    L_b: 'The correlation length of background error',
    L_o: 'The correlation length of observation error',
  },
};
