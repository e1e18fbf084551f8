/** The `groupBy` field. */
import { NUMBER_ROLES, ROLES } from '../../../data/observations/observations';
import { suggest } from '../../../data/suggest';
import { InputError } from '../../../language/input-error';
import { ROLE_MEANINGS } from '../../../language/schema/data';
import { choice, either, list, quantity, section, text } from '../../../language/schema/fields';
import { MIDPOINT } from '../../../observations/data-section';
import { roleOf, type BinsEntry } from '../../../observations/groups';

const NUMERIC_MEANINGS = {
  ...Object.fromEntries(NUMBER_ROLES.map((role) => [role, ROLE_MEANINGS[role]])),
  [MIDPOINT]: 'The mean of observation and background. Its bins invent no bias if their errors are alike.',
};
const extraName = text({ description: 'A name from data.extra.' });

const bins = section(
  {
    role: either([choice(NUMERIC_MEANINGS, { description: 'A numeric role.' }), extraName], {
      description: 'What is binned: a numeric role, or a name from data.extra.',
    }),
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
  either([choice(ROLE_MEANINGS, { description: 'A group for each value of a role.' }), extraName, bins], {
    description: 'A role, or bins of one.',
  }),
  {
    description:
      'Roles, or bins such as {"role": "level", "width": 100}; [] pools all rows. ' +
      '"level" alone takes bins if there are many levels. ' +
      'By default: those of variable, type and channel that exist, instrument if there are several, and level ' +
      'for retrieved layers; but not the role that matrix runs across.',
    min: 0,
    max: 6,
  },
);

export function checkGroupBy(
  entries: (string | BinsEntry)[] = [],
  extraNames: string[],
  across?: string,
): void {
  entries.forEach((entry, i) => {
    const refuse = (cause: string, fix: string, ...more: (string | number)[]) => {
      throw new InputError(['groupBy', i, ...more], cause, fix);
    };
    const known = [...(typeof entry === 'string' ? ROLES : [...NUMBER_ROLES, MIDPOINT]), ...extraNames];
    if (entry === MIDPOINT && !known.includes(entry))
      refuse(`${entry} needs bins.`, `Write {"role": "${entry}", "width": 1}, with a width that suits it.`);
    if (!known.includes(roleOf(entry))) {
      const { fix, replacement } = suggest(roleOf(entry), known);
      const path = typeof entry === 'string' ? ['groupBy', i] : ['groupBy', i, 'role'];
      throw new InputError(path, `${JSON.stringify(roleOf(entry))} is not a known choice.`, fix, replacement);
    }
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
