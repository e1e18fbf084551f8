/** The `data` section of the kinds that read observations. */
import * as z from 'zod';
import { ROLES, type Label, type Role } from '../../data/observations/observations';
import { formulaNames, type DataSection } from '../../observations/data-section';
import { FILTER_KEYS } from '../../observations/filter';
import { compileFormula } from '../formula/compile';
import { BINARY_FUNCTIONS, CONSTANTS, UNARY_FUNCTIONS } from '../formula/vocabulary';
import { InputError, KeyError, within } from '../input-error';
import { choice, custom, list, quantity, section, text } from './fields';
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
  type: 'The kind of observation.',
  instrument: 'The sensor, on its platform.',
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
        'The column or NetCDF variable of each role. One named like its role, or by a usual alias, needs no entry.',
      ).optional(),
      extra: z
        .record(z.string(), text({ description: 'A column, or a NetCDF variable.' }))
        .meta({
          description:
            'Further numeric columns, as {"name": "column"}. Formulas, filters and groups may use the names.',
        })
        .optional(),
      include: list(
        choice(
          {
            passive: 'Rows that were monitored, and not assimilated.',
            rejected: 'Rows that quality control rejected.',
          },
          { description: 'A verdict.' },
        ),
        { description: 'Uses these rows too: "passive", "rejected" or both.', min: 0, max: 2 },
      ).optional(),
      relativeTo: text({
        description:
          'A formula in numeric roles and extra names, such as "observation". Departures and assigned errors are divided by it.',
      }).optional(),
      period: quantity({
        description:
          'For angles, such as 360 for wind direction: departures are wrapped to within half of it.',
        label: 'Period',
        positive: true,
      }).optional(),
      window: quantity({
        description:
          'Times that round to the same multiple of this many hours are one cycle. By default the files say what a cycle is.',
        label: 'Time window',
        unit: 'h',
        positive: true,
      }).optional(),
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

/** Names that a formula or a filter has another use for. */
const TAKEN = [
  ...ROLES,
  ...FILTER_KEYS,
  ...CONSTANTS.keys(),
  ...UNARY_FUNCTIONS.keys(),
  ...BINARY_FUNCTIONS.keys(),
  'cycle',
  'cycleNumber',
  'cycleTime',
];

export function checkData(data: DataSection): void {
  for (const name of Object.keys(data.extra ?? {})) {
    const path = ['data', 'extra', name];
    if (!/^[a-z]\w*$/i.test(name) || name in Object.prototype)
      throw new KeyError(
        path,
        `${JSON.stringify(name)} cannot stand in a formula.`,
        'Use letters, digits and _, starting with a letter.',
      );
    if (TAKEN.includes(name)) {
      const role = ROLES.some((each) => each === name)
        ? ` To give that role a column, use data.columns.${name}.`
        : '';
      throw new KeyError(path, `"${name}" has a meaning already.`, `Choose another name.${role}`);
    }
  }
  const { relativeTo } = data;
  if (relativeTo !== undefined)
    within(['data', 'relativeTo'], () => compileFormula(relativeTo, formulaNames(data)));
}
