/** The table `usage` of HARMONIE's obsmon, exported from its SQLite file. */
import { formatList } from '../../../../numerics/wording';
import { Status } from '../../observations';
import { HEIGHT, PRESSURE, UNKNOWN_LEVEL } from '../../vertical';
import { flagsOf, joinLabels, labelAt, mapLabels } from '../label-columns';
import { keyOf } from '../names';
import { setRowUnits } from '../value-units';
import { presentOf, type Dialect, type OwnColumns, type Unfinished } from './dialect';
import { setVerticals, type VerticalKind } from './verticals';

const FLAGS = ['active', 'rejected', 'passive', 'blacklisted', 'anflag'];
const SATELLITE_OBNUMBER = 7;
const AT_THE_SURFACE = /^(synop|ship|metar|netatmo|dribu|scatt)/i;
const ON_PRESSURES = /^(aircraft|amv|temp|pilot)/i;
const UNITS: [RegExp, string][] = [
  [/^(t|t2m|td2m|rad)$/, 'K'],
  [/^((u|v|ff)(10m)?|radv|hlos)$/, 'm/s'],
  [/^ps$/, 'Pa'],
  [/^apd$/, 'm'],
  [/^bend_angle$/, 'rad'],
];

/** As obsmon's own maps read the flags: each outranks those before it, and `anflag` is the surface analysis's. */
function setStatus(data: Unfinished, own: OwnColumns): void {
  const [active, rejected, passive, blacklisted, anflag] = FLAGS.map((name) => flagsOf(own.labels(name)));
  const statusOf = (row: number) => {
    const verdict = anflag?.[row] ?? 0;
    if (verdict > 0) return verdict === 4 || verdict === 8 || verdict >= 100 ? Status.rejected : Status.used;
    if (blacklisted?.[row]) return Status.rejected;
    if (passive?.[row]) return Status.passive;
    return rejected?.[row] || (active && !active[row]) ? Status.rejected : Status.used;
  };
  for (let row = 0; row < data.count; row++) data.status[row] = statusOf(row);
  const tests = [
    ...presentOf(own, ['active']).map((name) => `${name} is 1`),
    ...presentOf(own, FLAGS.slice(1, -1)).map((name) => `${name} is 0`),
  ];
  const rule = tests.length > 0 ? formatList(tests) : 'Every row that has its values';
  data.usedRule = anflag ? `${rule}, unless anflag says otherwise.` : `${rule}.`;
}

function setLevels(data: Unfinished, own: OwnColumns): void {
  const [values, obnumbers] = [own.numbers('level'), own.numbers('obnumber')];
  const [obnames, varnames] = [own.labels('obname'), own.labels('varname')];
  if (!values) return;
  const kinds = obnames?.names.map(String).map((name) => {
    if (AT_THE_SURFACE.test(name)) return undefined;
    return ON_PRESSURES.test(name) ? PRESSURE : name === 'radar' ? HEIGHT : UNKNOWN_LEVEL;
  });
  const kindOf = (row: number): VerticalKind => {
    const varname = varnames && labelAt(varnames, row);
    if (varname === 'rad' || obnumbers?.[row] === SATELLITE_OBNUMBER) return 'channel';
    const kind = obnames && kinds ? kinds[obnames.codes[row]] : UNKNOWN_LEVEL;
    // A radar's humidities are retrieved on pressures.
    return kind === HEIGHT && varname === 'rh' ? PRESSURE : kind;
  };
  setVerticals(data, values, kindOf, presentOf(own, ['level'])[0]);
}

function apply(data: Unfinished, own: OwnColumns): void {
  setStatus(data, own);
  setLevels(data, own);
  const [obnames, satnames, varnames] = ['obname', 'satname', 'varname'].map((name) => own.labels(name));
  if (satnames && !data.labels.instrument) {
    const satellites = mapLabels(satnames, (name) => (name === 'undefined' ? undefined : name));
    data.labels.instrument = obnames ? joinLabels([obnames, satellites], ' ') : satellites;
    data.origins.instrument = { source: formatList(presentOf(own, ['obname', 'satname'])) };
  }
  if (!varnames) return;
  const units = mapLabels(varnames, (name) => UNITS.find(([pattern]) => pattern.test(String(name)))?.[1]);
  setRowUnits(data, units, 'by varname');
}

export const obsmon: Dialect = {
  format: 'Obsmon table',
  recognises: (has) => has('fg_dep') && ['DTG', 'obname', 'obnumber', 'biascrl', 'active'].some(has),
  roles: {
    omb: ['fg_dep'],
    oma: ['an_dep'],
    observation: ['obsvalue'],
    time: ['DTG'],
    variable: ['varname'],
    type: ['obname'],
    station: ['statid'],
  },
  // It holds channels too.
  isForeign: (name) => keyOf(name) === 'level',
  numbers: ['level', 'obnumber'],
  labels: [...FLAGS, 'obname', 'satname', 'varname'],
  apply,
};
