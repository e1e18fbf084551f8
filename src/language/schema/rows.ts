/** The fields that say what becomes of the rows that were read. */
import { FEWEST_STATION_ROWS } from '../../observations/means';
import { choice } from './fields';

export const duplicatesField = choice(
  { keep: 'Count them and warn, but use them.', drop: 'Use only the first of each, across files too.' },
  { description: 'What to do with rows that repeat an observation.' },
).prefault('keep');

export function removeMeanField(fallback: 'group' | 'station') {
  return choice(
    {
      none: 'Leave the bias in.',
      group: "Remove each group's mean.",
      station:
        `Remove each station's mean, after dropping stations with fewer than ${FEWEST_STATION_ROWS} rows. ` +
        'What is left of its n values is multiplied by √(n/(n − 1)), since the mean took a degree of freedom.',
    },
    { description: 'Which mean is taken from the departures before their (co)variances.' },
  ).prefault(fallback);
}
