/** Applies `data.columns` and `data.extra` to what a NetCDF format has read by itself. */
import { DataError } from '../../data-file';
import { textAttribute, type Variable } from '../../netcdf';
import { ABSOLUTE_ROLES, conversion, DIFFERENCE_ROLES } from '../../units';
import { caution } from '../../warning';
import { HUGE_ERROR } from '../missing';
import { neededColumn } from '../needed-column';
import { LABEL_ROLES, ROLES, Status, type Label, type NumberRole, type Role } from '../observations';
import type { ColumnReader } from './column-reader';
import {
  inUnit,
  lengthOf,
  levelOf,
  namedLabels,
  namedTimes,
  rootOfVariance,
  unitOf,
  withinRange,
} from './named-values';
import { broadcast, describeShape, findNamed, requireNumbers } from './named-variable';
import {
  difference,
  statedUnit,
  statusOf,
  usableErrors,
  whereUsed,
  type VariableRows,
} from './variable-rows';

/** One observed variable's rows, with what it takes to work them out again. */
export interface OpenRows extends VariableRows {
  /** A variable with a value for each row. */
  like: Variable;
  /** How the file names what belongs to these rows, as in "u_*". A name that stands for the `*` serves too. */
  pattern?: string;
  /** The statuses by flags and final errors alone, as if every row had a departure. */
  verdicts: Uint8Array;
  /** Those of the last outer loop. */
  lastVerdicts?: Uint8Array;
  /** The status that a flag of this format means, for a `qc` that is named without `goodQc`. */
  verdictOf?: (flag: number) => number;
  /** A missing value that the format does not declare. */
  fill?: number;
  /** No flag of a system's own has judged the values, so their valid ranges apply. */
  ranged?: boolean;
  /** The variables that the format knows to hold error variances. */
  variances?: string[];
  /** Each row's place in a variable, where dimensions do not tell it. Undefined leaves it to them. */
  placesIn?: (variable: Variable) => Int32Array | undefined;
}

type Named = Partial<Record<Role, string>>;

const isAmong = <Some extends Role>(roles: readonly Some[], role: Role): role is Some =>
  (roles as readonly Role[]).includes(role);

const PLACE_UNITS: Partial<Record<Role, string>> = {
  latitude: 'degrees',
  longitude: 'degrees',
  x: 'km',
  y: 'km',
};
const MODELS = [
  ['omb', 'background'],
  ['oma', 'analysis'],
] as const;

class Chooser {
  readonly rows: OpenRows;
  private readonly named: Named = {};
  private readonly origins: NonNullable<VariableRows['origins']>;

  constructor(
    private readonly reader: ColumnReader,
    private readonly before: OpenRows,
  ) {
    const { numbers, labels, extra, origins } = before;
    this.origins = { ...origins };
    this.rows = {
      ...before,
      numbers: { ...numbers },
      labels: { ...labels },
      extra: { ...extra },
      origins: this.origins,
    };
  }

  private places(variable: Variable, field: string): Int32Array {
    const { like, placesIn } = this.rows;
    const places = placesIn?.(variable) ?? broadcast(variable, like);
    if (places) return places;
    const cause = `"${variable.name}" lies along ${describeShape(variable)}, and the rows along ${describeShape(like)}.`;
    throw new DataError(this.reader.dataset.file.name, cause, 'Name a variable along the same dimensions.', {
      field,
    });
  }

  private spread(variable: Variable, values: Float64Array, field: string): Float64Array {
    const places = this.places(variable, field);
    return new Float64Array(places.length).map((_, i) => values[places[i]]);
  }

  private measured(variable: Variable, ranged = this.rows.ranged): Float64Array {
    const values = this.reader.measured(variable, lengthOf(variable), this.rows.fill);
    return ranged ? withinRange(this.reader, variable, values) : values;
  }

  private values(role: NumberRole, variable: Variable, field: string): Float64Array {
    const { reader, rows } = this;
    if (role === 'time') {
      const { times, values } = namedTimes(reader, variable, field);
      rows.times = times;
      return values;
    }
    requireNumbers(reader.dataset, variable, field);
    // A longitude outside its range is mostly in the other convention.
    const values = this.measured(variable, rows.ranged && role !== 'longitude');
    if (role === 'sigmaO' || role === 'sigmaB') {
      const root = rootOfVariance(variable, rows.unit, rows.variances);
      if (root) {
        this.origins[role] = { source: `√${this.named[role]}` };
        return inUnit(reader, root, values.map(Math.sqrt), { unit: rows.unit, absolute: false, field });
      }
    }
    const absolute = isAmong(ABSOLUTE_ROLES, role);
    if (absolute || isAmong(DIFFERENCE_ROLES, role)) {
      rows.unit = statedUnit(rows.unit) ?? unitOf(variable);
      return inUnit(reader, variable, values, { unit: rows.unit, absolute, field });
    }
    if (role === 'level') rows.level = levelOf(variable);
    const unit = PLACE_UNITS[role];
    // CF's "degrees_north" has many spellings, and no conversion.
    const plain = unit === 'degrees' && !conversion(unitOf(variable) ?? '', unit);
    return plain ? values : inUnit(reader, variable, values, { unit, absolute, field });
  }

  /** @param variable Null if the group that was named lacks it. */
  choose(role: Role, name: string, variable: Variable | null): void {
    const { rows } = this;
    const field = `columns.${role}`;
    this.named[role] = name;
    this.origins[role] = { source: name, unit: PLACE_UNITS[role] };
    if (!isAmong(LABEL_ROLES, role)) {
      rows.numbers[role] = variable
        ? this.spread(variable, this.values(role, variable, field), field)
        : new Float64Array(rows.status.length).fill(NaN);
    } else if (variable) {
      const labels = namedLabels(this.reader, variable);
      rows.labels[role] = Array.from(this.places(variable, field), (place) => labels[place]);
    } else rows.labels[role] = Array<Label>(rows.status.length).fill('');
  }

  addExtra(key: string, name: string, variable: Variable): void {
    const field = `extra.${key}`;
    requireNumbers(this.reader.dataset, variable, field);
    const values = this.spread(variable, this.measured(variable), field);
    this.rows.extra = { ...this.rows.extra, [key]: values };
    this.origins[key] = { source: name, unit: textAttribute(variable, 'units') };
  }

  /** A named departure comes first, then a named model value, and then the reader's own. */
  private workOutDepartures(): void {
    const { named, before, origins } = this;
    const { numbers } = this.rows;
    const { omb, background } = numbers;
    if (!numbers.observation && omb && background && (named.omb ?? !named.background)) {
      numbers.observation = background.map((x, i) => x + omb[i]);
      origins.observation = { source: `${origins.background?.source} + ${origins.omb?.source}` };
    }
    const { observation } = numbers;
    for (const [departure, model] of MODELS) {
      if (named[departure] || !(named[model] ?? named.observation)) continue;
      const [earlier, stored] = [before.numbers.observation, before.numbers[departure]];
      const values = numbers[model] ?? (earlier && stored && difference(earlier, stored));
      if (named[model] && !observation) {
        const cause = `"${named[model]}" is named as the ${model}, but no variable is known to hold the observation.`;
        const fix = 'Name it too, as "observation" in "columns".';
        throw new DataError(this.reader.dataset.file.name, cause, fix, { field: `columns.${model}` });
      }
      if (!observation || !values) continue;
      numbers[departure] = difference(observation, values);
      const source = origins[model]?.source ?? `the ${model} behind ${origins[departure]?.source}`;
      origins[departure] = { source: `${origins.observation?.source} − ${source}` };
    }
  }

  private verdicts(): Uint8Array {
    const { rows, reader, named } = this;
    const { verdicts, verdictOf, labels } = rows;
    const [{ goodQc }, { qc }] = [reader.options, labels];
    if (!qc || !named.qc) return verdicts;
    if (goodQc) {
      const key = (flag: Label) =>
        String(flag)
          .trim()
          .toLowerCase()
          .replace(/^0+(?=\d)/, '');
      const good = new Set(goodQc.map(key));
      rows.usedRule = `${named.qc} is ${goodQc.join(' or ')}.`;
      return verdicts.map((_, i) => (good.has(key(qc[i])) ? Status.used : Status.rejected));
    }
    if (verdictOf) {
      rows.usedRule = `${named.qc} passes, read as this format's own flags are.`;
      return verdicts.map((own, i) => {
        const verdict = verdictOf(qc[i] === '' ? NaN : Number(qc[i]));
        return verdict === Status.used && own === Status.hugeError ? own : verdict;
      });
    }
    if (new Set(Array.from(qc)).size > 1) {
      const text = `The flags in "${named.qc}" do not decide which rows are used. List the good ones in "data", as in "goodQc": [0].`;
      reader.warnings.push(caution('flags-ignored', text));
    }
    return verdicts;
  }

  private workOutStatuses(): void {
    const { rows, named } = this;
    const { numbers } = rows;
    const hasDepartures = numbers.omb !== undefined;
    const omb = (numbers.omb ??= new Float64Array(rows.status.length).fill(NaN));
    const needed = neededColumn({ ...numbers, omb }, this.reader.options, hasDepartures);
    const errors = named.sigmaO ? numbers.sigmaO : undefined;
    rows.status = this.verdicts().map((verdict, i) =>
      statusOf(needed[i], verdict, errors && errors[i] >= HUGE_ERROR ? errors[i] : 0),
    );
    if (errors) numbers.sigmaO = usableErrors(errors);
  }

  finish(): VariableRows {
    const { rows, named } = this;
    if (named.profile) rows.reports = undefined;
    if (Object.keys(named).length > 0) {
      this.workOutDepartures();
      this.workOutStatuses();
    }
    const { numbers, status, verdicts, lastVerdicts = status } = rows;
    // A row that only the named flags let in has failed the format's own in every loop.
    const last = named.qc
      ? lastVerdicts.map((own, i) => (verdicts[i] === Status.used ? own : status[i]))
      : lastVerdicts;
    numbers.oma &&= whereUsed(numbers.oma, status, last);
    return rows;
  }
}

/**
 * The rows as the experiment wants them, ready to be joined. A `background` or an `analysis` among the numbers serves
 * a named observation, and is then dropped.
 */
export function applyChoices(
  reader: ColumnReader,
  variables: OpenRows[],
  columns: Named = reader.options.columns ?? {},
): VariableRows[] {
  const { dataset, options, warnings } = reader;
  const choosers = variables.map((rows) => new Chooser(reader, rows));
  const patterns = variables.map(({ pattern }) => pattern);
  const find = (name: string, field: string) => {
    const found = findNamed(dataset, patterns, name, field);
    for (const pattern of patterns.filter((_, k) => found[k] === null)) {
      const lacking = pattern?.split('*').join(name);
      warnings.push(
        caution('lacking-variable', `There is no "${lacking}", so its values are missing.`, lacking),
      );
    }
    return found;
  };
  for (const role of ROLES) {
    const name = columns[role];
    if (!name) continue;
    find(name, `columns.${role}`).forEach(
      (each, k) => each === undefined || choosers[k].choose(role, name, each),
    );
  }
  for (const [key, name] of Object.entries(options.extra ?? {}))
    find(name, `extra.${key}`).forEach((each, k) => each && choosers[k].addExtra(key, name, each));
  if (options.goodQc && !columns.qc) {
    const text = '"goodQc" has no effect, as no variable is named as "qc" in "columns".';
    warnings.push(caution('good-qc-unused', text));
  }
  return choosers.map((chooser) => {
    const rows = chooser.finish();
    return { ...rows, numbers: { ...rows.numbers, background: undefined, analysis: undefined } };
  });
}
