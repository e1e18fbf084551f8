/** The `figures` section: which figures are shown, in which order, and how they are labelled. */
import * as z from 'zod';
import { parseDate } from '../../data/text/dates';
import { InputError, KeyError, within, type Path } from '../input-error';
import { readNumber } from './number';

/** Stands for every figure that the section does not name. */
export const THE_REST = '*';
const MOST_ENTRIES = 200;

/** An end of a range. A date is in milliseconds since 1970, as on a time axis. */
export interface End {
  value: number;
  date: boolean;
}

function readEnd(written: unknown): End {
  if (typeof written !== 'string' || !/^\d{4}-\d\d(-\d\d|$)/.test(written))
    return { value: readNumber(written, {}), date: false };
  const value = parseDate(written, 'day-month');
  if (Number.isFinite(value)) return { value, date: true };
  throw new InputError([], `${JSON.stringify(written)} is not a date.`, 'Write it like "2024-01-31T12:00Z".');
}

const words = (description: string) => z.string().meta({ description }).optional();
const end = (description: string) =>
  z
    .unknown()
    .meta({ description, type: ['number', 'string'] })
    .optional();

const naming = {
  label: words('Its label.'),
  unit: words('The unit that follows the label, or "" for none. No number is converted.'),
};

const axis = (description: string) =>
  z
    .strictObject({
      ...naming,
      min: end('The least value shown. On an axis of time, a date such as "2024-01-31".'),
      max: end('The greatest value shown. On an axis of time, a date such as "2024-01-31".'),
      scale: z.enum(['linear', 'log']).meta({ description: 'How values are spaced.' }).optional(),
      reversed: z.boolean().meta({ description: 'Whether it runs from high to low.' }).optional(),
    })
    .meta({ description })
    .optional();

const id = z.string().meta({ description: `A figure's id, or "${THE_REST}" for all that are not named.` });

const entry = z.strictObject({
  id,
  title: words('Its title.'),
  caption: words('Its caption, or "" for none.'),
  x: axis('The axis that runs across.'),
  y: axis('The axis that runs up.'),
  colour: z
    .strictObject({
      ...naming,
      min: end('The value at the low end of the colours.'),
      max: end('The value at the high end of the colours.'),
    })
    .meta({ description: 'The colours of a map or a heat map.' })
    .optional(),
});

/** The engine reads and removes it before a kind sees the experiment. */
export const figuresSection = z
  .array(z.union([id, entry]))
  .min(1)
  .max(MOST_ENTRIES)
  .meta({
    description:
      'The figures to show, in their order: each an id, or an object with an "id" and a title, labels or ranges. ' +
      `"${THE_REST}" stands for all the rest.`,
    defaultSnippets: [{ label: 'one figure, then the rest', body: ['$1', THE_REST] }],
  });

type Entry = z.infer<typeof entry>;

export type ScaleChoice = Omit<NonNullable<Entry['x']>, 'min' | 'max'> & { min?: End; max?: End };

export interface FigureChoice extends Pick<Entry, 'id' | 'title' | 'caption'> {
  /** Of its entry in the experiment, and of the id there. */
  path: Path;
  idPath: Path;
  x?: ScaleChoice;
  y?: ScaleChoice;
  colour?: ScaleChoice;
}

function readScale(written: Entry['x'], path: Path): ScaleChoice | undefined {
  if (!written) return undefined;
  const [min, max] = (['min', 'max'] as const).map((key) =>
    written[key] === undefined ? undefined : within([...path, key], () => readEnd(written[key])),
  );
  if (min && max && min.date !== max.date)
    throw new InputError([...path, 'max'], 'Only one end of the range is a date.', 'Write both alike.');
  if (min && max && min.value >= max.value) {
    const turn = path.at(-1) === 'colour' ? '' : ' To turn the axis round, add "reversed": true.';
    throw new InputError([...path, 'max'], '"max" is not above "min".', `Give a greater one.${turn}`);
  }
  for (const [key, each] of Object.entries({ min, max })) {
    if (written.scale === 'log' && each && each.value <= 0)
      throw new InputError([...path, key], 'A log scale has only values above 0.', 'Give a positive one.');
  }
  return { ...written, min, max };
}

function readEntry(written: string | Entry, path: Path): FigureChoice {
  if (typeof written === 'string') return { id: written, path, idPath: path };
  const setting = Object.keys(written).find((key) => key !== 'id');
  if (written.id === THE_REST && setting) {
    const cause = `"${THE_REST}" stands for several figures, and takes no "${setting}".`;
    throw new KeyError([...path, setting], cause, 'Name each figure by its id.');
  }
  const [x, y, colour] = (['x', 'y', 'colour'] as const).map((key) =>
    readScale(written[key], [...path, key]),
  );
  return { ...written, x, y, colour, path, idPath: [...path, 'id'] };
}

/** @param section As the schema has passed it. */
export function readFigures(section: z.infer<typeof figuresSection>): FigureChoice[] {
  const choices = section.map((written, index) => readEntry(written, ['figures', index]));
  const repeat = choices.find(({ id }, i) => choices.findIndex((other) => other.id === id) < i);
  if (repeat)
    throw new InputError(
      repeat.idPath,
      `${JSON.stringify(repeat.id)} is listed twice.`,
      'Remove one of them.',
    );
  return choices;
}
