/** The `data` section of the kinds that read observations. */
import type { Label, Role } from '../../data/observations/observations';
import { InputError } from '../input-error';
import { choice, custom, list, section, text } from './fields';
import { describeValue } from './number';

export const ROLE_MEANINGS: Record<Role, string> = {
  observation: 'The observed value.',
  background: "The model's first guess of it.",
  analysis: 'Its analysed value.',
  omb: 'Observation minus background.',
  oma: 'Observation minus analysis.',
  sigmaO: 'The assigned standard deviation of observation error.',
  sigmaB: 'The assigned standard deviation of background error.',
  truth: 'The true value, in a twin experiment.',
  variable: 'What is observed.',
  type: 'The kind of observation or instrument.',
  channel: "An instrument's channel.",
  profile: 'What the rows of one sounding or footprint share.',
  station: "The station's name.",
  time: 'The date and time, or the number of the cycle.',
  latitude: 'In degrees north.',
  longitude: 'In degrees east.',
  x: 'On a plane, in km.',
  y: 'On a plane, in km.',
  level: 'The pressure, height, depth or model level.',
  qc: 'The quality flag.',
  fold: 'The fold, for cross-validation.',
};

/** A value as a data file holds it. Text is not a formula here. */
export function labelField(description: string) {
  const read = (written: unknown): Label => {
    if (typeof written === 'string' || (typeof written === 'number' && Number.isFinite(written)))
      return written;
    throw new InputError(
      [],
      `This cannot be ${describeValue(written)}.`,
      'Give a number, or text in quotes.',
    );
  };
  return custom(read, { description }, { type: ['string', 'number'], literal: true });
}

export function filesField(description: string) {
  return list(text({ description: 'A path or a glob, relative to this file.' }), {
    description,
    max: 10_000,
  });
}

const column = (description: string) => text({ description }).optional();
const columns = Object.fromEntries(
  Object.entries(ROLE_MEANINGS).map(([role, meaning]) => [role, column(meaning)]),
);

export function observationDataField(description: string) {
  return section(
    {
      files: filesField('Paths or globs. The format of each file is found from its content.'),
      columns: section(
        columns as Record<Role, ReturnType<typeof column>>,
        'For a table: the column of each role. One named like its role, or by a usual alias, needs no entry.',
      ).optional(),
      missing: list(labelField('A marker.'), {
        description: 'Further values that mean missing, such as -99.',
        min: 0,
        max: 100,
      }).optional(),
      goodQc: list(labelField('A flag.'), {
        description: 'For a table: the values of qc that mean a row is used.',
        max: 100,
      }).optional(),
      delimiter: text({
        description:
          'For a table: what separates its columns, if that is not detected. " " means any blanks.',
      }).optional(),
      decimal: choice(
        { '.': 'As in 1.5.', ',': 'As in 1,5.' },
        { description: 'For a table: the decimal mark, if the file leaves it open.' },
      ).optional(),
      encoding: text({
        description: 'For a table without a byte-order mark: its encoding, such as "windows-1250".',
      }).optional(),
      dateOrder: choice(
        { 'day-month': '01/02/2024 is in February.', 'month-day': '01/02/2024 is in January.' },
        { description: 'For a table: how to read dates, if the file leaves it open.' },
      ).optional(),
    },
    description,
  );
}
