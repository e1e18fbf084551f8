/** The phrases that the answers share. They use no symbols. */
import { withUnit } from '../../../../numerics/units';
import { formatNumber } from '../../../../numerics/wording';
import { FEWEST_TO_JUDGE } from '../../compute/conditions';
import type { Obstacle } from './standing';

export const IF_RIGHT = 'if the background error is right and errors are uncorrelated';
export const IF_UNSHARED = 'if observation and background share no error';

/** For the table, and why no observation error is diagnosed. */
export const OBSTACLES: Record<Obstacle, [verdict: string, cause: string]> = {
  few: ['Too few rows', `it takes at least ${FEWEST_TO_JUDGE} rows`],
  mixed: ['Mixed units', 'rows in different units are pooled'],
  constant: ['No diagnosis', 'the departure is the same in every row'],
  trivial: ['No diagnosis', 'the analysis equals the background, or the observations, in every row'],
  distorted: ['Distorted', 'the groups sort rows by their own errors'],
  negative: [
    'No diagnosis',
    'its variance comes out negative, from a small sample or an analysis far from optimal',
  ],
};

/** "0.9 to 1.2 K", or one value if the ends look alike. */
export const formatSpan = (ends: number[], unit?: string, digits = 2): string =>
  withUnit([...new Set(ends.map((end) => formatNumber(end, digits)))].join(' to '), unit);

export const capitalise = (text: string): string => text.replace(/^./, (letter) => letter.toUpperCase());
