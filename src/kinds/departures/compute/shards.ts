/** Summing a share of the files, for a merge elsewhere. */
import { InputError } from '../../../language/input-error';
import type { Kind } from '../../kind';
import type { Experiment } from '../schema';
import { summariseFiles } from './passes';

/** No shard knows which group the merge will draw, so each sums pictures for many. */
export const SHARD_WISH = { most: 1000 };

export const shards: Kind<Experiment>['shards'] = {
  check({ removeMean, duplicates }) {
    if (removeMean === 'station') {
      const cause = "A station's mean needs every file first, so shards of the files cannot be merged.";
      throw new InputError('removeMean', cause, 'Set it to "group", or run without --shard.');
    }
    if (duplicates === 'drop') {
      const cause =
        "A shard cannot see the rows that repeat another's, so shards of the files cannot be merged.";
      throw new InputError('duplicates', cause, 'Set it to "keep", or run without --shard.');
    }
  },
  sum: (experiment, share, context) => summariseFiles(experiment, context, { wish: SHARD_WISH, share }),
};
