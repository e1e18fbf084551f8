/** The `groupBy` field. */
import { InputError } from '../../../language/input-error';
import { ROLE_MEANINGS } from '../../../language/schema/data';
import { choice, either, list, quantity, section } from '../../../language/schema/fields';
import { roleOf, type GroupEntry } from '../../../observations/groups';

const bins = section(
  {
    role: choice(
      {
        level: ROLE_MEANINGS.level,
        latitude: ROLE_MEANINGS.latitude,
        longitude: ROLE_MEANINGS.longitude,
        time: ROLE_MEANINGS.time,
        observation: ROLE_MEANINGS.observation,
      },
      { description: 'What is binned.' },
    ),
    width: quantity({
      description: "Bins start at multiples of this, in the file's unit; for dates, in hours.",
      label: 'Bin width',
      positive: true,
    }).optional(),
    edges: list(quantity({ description: 'An edge.' }), {
      description: 'Increasing edges. A bin holds its lower edge, and the last its upper one too.',
      max: 1000,
    }).optional(),
    calendar: choice(
      { month: 'Each month of each year.', 'hour-of-day': 'Each hour of the day, in UTC, over all days.' },
      { description: 'For dates: bins that follow the calendar.' },
    ).optional(),
  },
  'Bins of a role: give one of width, edges and calendar.',
);

export const groupByField = list(
  either([choice(ROLE_MEANINGS, { description: 'A group for each value of a role.' }), bins], {
    description: 'A role, or bins of one.',
  }),
  {
    description:
      'Roles, or bins such as {"role": "level", "width": 100}; [] pools all rows. ' +
      'By default, those of variable, type and channel that exist, except the role that matrix runs across.',
    min: 0,
    max: 6,
  },
);

export function checkGroupBy(entries: GroupEntry[] = [], across?: string): void {
  entries.forEach((entry, i) => {
    const refuse = (cause: string, fix: string, ...more: (string | number)[]) => {
      throw new InputError(['groupBy', i, ...more], cause, fix);
    };
    if (entries.map(roleOf).indexOf(roleOf(entry)) < i)
      refuse(`${roleOf(entry)} is listed twice.`, 'Remove one.');
    if (entry === across)
      refuse(`The matrix runs across ${entry}, so a group needs several.`, 'Remove it here.');
    if (typeof entry === 'string') return;
    const { role, width, edges, calendar } = entry;
    if ([width, edges, calendar].filter((way) => way !== undefined).length !== 1)
      refuse('Bins need exactly one of width, edges and calendar.', 'Give one, as in "width": 100.');
    if (calendar && role !== 'time')
      refuse('Only time follows a calendar.', 'Give width or edges.', 'calendar');
    const fault = edges?.findIndex((edge, k) => k > 0 && edge <= edges[k - 1]) ?? -1;
    if (fault >= 0) refuse('The edges do not increase.', 'List them from least to greatest.', 'edges', fault);
  });
}
