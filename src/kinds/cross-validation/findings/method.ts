import type { Method } from '../../../results/result';
import { MENARD } from '../../shared/papers';

export const method: Method = {
  steps: [
    'Each time is analysed by optimal interpolation, with some stations withheld (passive) and the rest used (active). The variance of O−B is split between observation and background error by the ratio γ.',
    'At withheld stations, the variance of O−A is that of the observation error plus that of the analysis error (Ménard & Deshaies-Jacques 2018, eq. 7). Its minimum marks the best ratio. The search alternates that with the most likely length (their Fig. 3).',
    'The other estimates of the analysis error are their eqs. 18 to 21 and 23. Intervals allow for the sample of times and for the lasting biases of stations.',
    'All this needs withheld stations to share no error with the others, so the search for the ratio is repeated with a buffer withheld round each station.',
    'Beyond 6000 stations, or with "neighbours", the network is cut into tiles, each analysed with the stations round it. Some tiles are analysed again with more, to show how close that is to the exact analysis.',
    "A second system's R is iterated from its own O−A and O−B, with the stations' statistics held fixed (their eq. 24).",
  ],
  sources: [MENARD.source],
  symbols: {
    γ: 'The error ratio: the variance of observation error over that of background error',
    L: 'The correlation length of background error',
    d: 'The buffer distance: stations this near a withheld one are withheld too',
    'χ²/N': 'Innovation consistency: 1 if the assumed B and R fit the innovations',
    σ_start: "The second system's error at the start of its iteration",
    O_c: 'An observation that is withheld from the analysis',
    'A−T': 'Analysis minus truth: the analysis error',
  },
};
