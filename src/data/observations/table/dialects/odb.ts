/** What ODB's columns mean, however they are stored. */
import { formatList } from '../../../../numerics/wording';
import { caution } from '../../../warning';
import { UNKNOWN_LEVEL } from '../../vertical';
import { joinLabels, mapLabels } from '../label-columns';
import { keyOf } from '../names';
import { toDegrees } from '../positions';
import { setRowUnits } from '../value-units';
import {
  comesFrom,
  presentOf,
  setAnalysisTime,
  type Dialect,
  type OwnColumns,
  type Unfinished,
} from './dialect';
import { KIND_OF_VERTCO_TYPE, RADIANCES, RETRIEVED_LAYERS, UNIT_OF_VARNO } from './odb-codes';
import { setStatus, STATUS_COLUMNS } from './odb-status';
import { setVerticals, type VerticalKind } from './verticals';

/** Old databases call it `press`. */
const VERTICAL = ['vertco_reference_1', 'press'];
/** The parts of an instrument's name, each from the first of its columns. */
const INSTRUMENT = [
  ['sensor', 'satellite_instrument'],
  ['satellite_identifier', 'satid'],
  ['reportype', 'obstype', 'codetype'],
];
/** With more distinct pressures than this, the layers follow the surface or the weather. */
const MOST_LAYERS = 200;

const firstOf = (own: OwnColumns, names: string[]) => names.find((name) => own.nameOf(name));

/** A report type tells a sonde from an aircraft, whose errors differ as two sounders' do. */
function setInstrument(data: Unfinished, own: OwnColumns): void {
  const names = INSTRUMENT.flatMap((part) => firstOf(own, part) ?? []);
  if (names.length === 0 || (data.labels.instrument && !comesFrom(data, 'instrument', own, names[0]))) return;
  const parts = names.flatMap((name) => {
    const word = name.endsWith('instrument') ? 'instrument' : name.startsWith('sat') ? 'satellite' : name;
    const codes = own.labels(name);
    return codes && names.length > 1 ? mapLabels(codes, (code) => `${word} ${code}`) : (codes ?? []);
  });
  data.labels.instrument = joinLabels(parts, ', ');
  data.origins.instrument = { source: formatList(presentOf(own, names)) };
}

function setQuantity(data: Unfinished, own: OwnColumns): void {
  const varnos = own.labels('varno');
  if (!varnos) return;
  if (!comesFrom(data, 'type', own, 'varno') && !data.labels.variable) {
    data.labels.variable = varnos;
    data.origins.variable = { source: presentOf(own, ['varno'])[0] };
  }
  const units = mapLabels(varnos, (varno) => UNIT_OF_VARNO.get(Number(varno)));
  setRowUnits(data, units, 'by varno');
}

function setLevels(data: Unfinished, own: OwnColumns): void {
  const name = firstOf(own, VERTICAL) ?? '';
  const [values, types, varnos] = [name, 'vertco_type', 'varno'].map((each) => own.numbers(each));
  if (!values) return;
  const kinds = new Map<number, VerticalKind>([...KIND_OF_VERTCO_TYPE, [NaN, UNKNOWN_LEVEL]]);
  const kindOf = (row: number) => {
    if (varnos && RADIANCES.has(varnos[row])) return 'channel';
    const type = types ? types[row] : NaN;
    if (!kinds.has(type)) kinds.set(type, { label: `Coordinate ${type}`, downward: false });
    return kinds.get(type);
  };
  setVerticals(data, values, kindOf, presentOf(own, [name])[0]);
  const { level } = data.numbers;
  if (!level || !varnos) return;
  const layers = new Set<number>();
  let others = false;
  level.forEach((value, row) => {
    if (Number.isNaN(value)) return;
    if (!RETRIEVED_LAYERS.has(varnos[row])) others = true;
    else if (layers.size <= MOST_LAYERS) layers.add(value);
  });
  if (layers.size > 0 && layers.size <= MOST_LAYERS && !others) data.layered = true;
  else if (layers.size > 1) {
    const text =
      'The retrieved layers of a gas are pooled, though each has an error of its own. They cannot be kept apart by default here. Filter by type, and group by level or by bins of it.';
    data.warnings.push(caution('unparted-layers', text));
  }
}

/** Rows that the minimisation never saw have no final error. */
function completeErrors(data: Unfinished, own: OwnColumns): void {
  const [{ sigmaO }, first] = [data.numbers, own.numbers('obs_error')];
  if (!sigmaO || !first || !comesFrom(data, 'sigmaO', own, 'final_obs_error')) return;
  data.numbers.sigmaO = sigmaO.map((sigma, row) =>
    Number.isNaN(sigma) && first[row] >= 0 ? first[row] : sigma,
  );
  data.origins.sigmaO.source += `, else ${own.nameOf('obs_error')}`;
}

function apply(data: Unfinished, own: OwnColumns): void {
  data.cycle = 'file';
  data.typeIsQuantity = true;
  // ODB numbers its reports afresh in each database.
  data.localProfiles = comesFrom(data, 'profile', own, 'seqno');
  setStatus(data, own);
  setInstrument(data, own);
  setQuantity(data, own);
  setLevels(data, own);
  completeErrors(data, own);
  const radians = own.numbers('latlon_rad');
  if (radians?.includes(1)) toDegrees(data, (row) => radians[row] === 1);
  if (own.nameOf('antime'))
    setAnalysisTime(data, own.dates('andate', 'antime'), formatList(presentOf(own, ['andate', 'antime'])));
  if (own.nameOf('biascorr') && comesFrom(data, 'omb', own, 'fg_depar'))
    data.origins.omb.source += `, which has ${own.nameOf('biascorr')} applied already`;
}

export const odb: Dialect = {
  format: 'ODB',
  recognises: (has, names) =>
    names.some((name) => /@(hdr|body)(:|$)/i.test(name)) ||
    (has('fg_depar') &&
      ['varno', 'vertco_type', 'vertco_reference_1', ...STATUS_COLUMNS].some(
        (name) => !name.includes('@') && has(name),
      )),
  roles: {
    omb: ['fg_depar'],
    oma: ['an_depar'],
    observation: ['obsvalue'],
    sigmaO: ['final_obs_error', 'obs_error'],
    sigmaB: ['fg_error'],
    time: ['time', 'date'],
    latitude: ['lat'],
    longitude: ['lon'],
    type: ['varno'],
    instrument: ['sensor'],
    profile: ['seqno'],
    station: ['statid'],
  },
  // `type` is the archive's class of data, and `level` a sounding's flags.
  isForeign: (name, has) =>
    name.includes('@') ||
    (keyOf(name) === 'type' && (has('varno') || has('expver'))) ||
    (keyOf(name) === 'level' && (has('vertco_reference_1') || has('expver'))),
  home: /@(hdr|body|errstat|desc)(:|$)/i,
  numbers: [...STATUS_COLUMNS, ...VERTICAL, 'vertco_type', 'varno', 'obs_error', 'latlon_rad'],
  labels: [...INSTRUMENT.flat(), 'varno', 'andate', 'antime'],
  hhmmss: true,
  lacksStatus: (keys) => !STATUS_COLUMNS.some((name) => keys.includes(keyOf(name))),
  apply,
};
