/** The matched pairs (MPR lines) of the Model Evaluation Tools. */
import { formatList } from '../../../../numerics/wording';
import { changesValues, conversion } from '../../../units';
import { alarm, caution } from '../../../warning';
import type { Label, Labels } from '../../observations';
import { PRESSURE_IN_HPA } from '../../vertical';
import { joinLabels, labelAt, mapLabels } from '../label-columns';
import { quoted } from '../quoting';
import { setRowUnits } from '../value-units';
import {
  comesFrom,
  presentOf,
  setAnalysisTime,
  type Dialect,
  type OwnColumns,
  type Unfinished,
} from './dialect';
import { setVerticals } from './verticals';

/** What was observed, and what it was matched with. MET writes a pair once for each such forecast. */
const OBSERVED = ['OBTYPE', 'OBS_LEV'];
const FORECAST = ['MODEL', 'DESC', 'FCST_LEAD', 'INTERP_MTHD', 'INTERP_PNTS'];

/** From HHMMSS, whose hours may have three digits. A spreadsheet may have marked its thousands. */
function leadLabel(lead: Label): Label {
  const text = String(lead);
  const digits = Number(
    /^\d{1,3}([,.'’\s]\d{3})+$/.test(text) ? text.replace(/\D/g, '') : text.replace(',', '.'),
  );
  if (Number.isNaN(digits)) return lead;
  const hours = Math.trunc(digits / 1e4) + (Math.trunc(digits / 100) % 100) / 60 + (digits % 100) / 3600;
  return `+${Number(hours.toFixed(4))}h`;
}

/** FCST_VAR and FCST_LEV, if one observed quantity is matched with several of the forecast's. */
function rivalFields(own: OwnColumns): string[] {
  const observed = ['OBS_VAR', 'OBS_LEV'].flatMap((name) => own.labels(name) ?? []);
  if (observed.length < 2) return [];
  const quantities = joinLabels(observed, ' ');
  return ['FCST_VAR', 'FCST_LEV'].filter((name) => {
    const fields = own.labels(name);
    return fields && joinLabels([quantities, fields], ' ').names.length > quantities.names.length;
  });
}

function setJoined(data: Unfinished, own: OwnColumns, role: 'type' | 'instrument', names: string[]): void {
  const parts = names.flatMap((name) => {
    const labels = name === 'FCST_LEAD' ? own.texts(name) : own.labels(name);
    return labels && name === 'FCST_LEAD' ? mapLabels(labels, leadLabel) : (labels ?? []);
  });
  if (parts.length === 0) return;
  const source = formatList(presentOf(own, names));
  if (!data.labels[role]) {
    data.labels[role] = joinLabels(parts, ' ');
    data.origins[role] = { source };
  } else if (role === 'instrument' && joinLabels(parts, ' ').names.length > 1) {
    const text = `Unlike forecasts are pooled. The rows differ in ${source}, which no longer keep them apart, since the instrument has another column.`;
    data.warnings.push(caution('pooled-forecasts', text));
  }
}

/** OBS_LVL is a pressure only on pressure levels: elsewhere it may be a height or a period. */
function setLevels(data: Unfinished, own: OwnColumns): void {
  const [values, layers] = [own.numbers('OBS_LVL'), own.labels('OBS_LEV')];
  if (!values || !layers) return;
  const kinds = layers.names.map((name) => (/^P\d/.test(String(name)) ? PRESSURE_IN_HPA : undefined));
  setVerticals(data, values, (row) => kinds[layers.codes[row]], presentOf(own, ['OBS_LVL'])[0]);
}

/**
 * MET subtracts without converting, and a user's `convert` changes the values but not the unit's name. So of
 * the forecast as it stands and converted, the one nearer to the observations is taken.
 */
function reconcile(
  { numbers: { observation, omb }, warnings }: Unfinished,
  ofForecast: Labels,
  observed: Labels,
) {
  if (!observation) return;
  const pairs = joinLabels([ofForecast, observed], ' and ');
  pairs.names.forEach((pair, code) => {
    const first = pairs.codes.indexOf(code);
    const [from, to] = [ofForecast, observed].map((units) => String(labelAt(units, first) ?? ''));
    const change = from && to ? conversion(from, to) : { factor: 1, offset: 0 };
    if (change && !changesValues(change)) return;
    const stated = `FCST is said to be in ${quoted(from)} and OBS in ${quoted(to)}`;
    if (!change) {
      const text = `${stated}, which cannot be converted. They are compared as they stand, as MET does.`;
      warnings.push(alarm('unlike-units', text, String(pair)));
      return;
    }
    const converted = (row: number) =>
      observation[row] - ((observation[row] - omb[row]) * change.factor + change.offset);
    const rows = [...omb.keys()].filter((row) => pairs.codes[row] === code && !Number.isNaN(omb[row]));
    const gain = rows.reduce((sum, row) => sum + Math.abs(omb[row]) - Math.abs(converted(row)), 0);
    if (gain > 0) for (const row of rows) omb[row] = converted(row);
    const outcome =
      gain > 0 ? ', so FCST was converted.' : ', but they agree better as they stand, and were left so.';
    warnings.push(caution(gain > 0 ? 'converted-columns' : 'stale-units', stated + outcome, String(pair)));
  });
}

function apply(data: Unfinished, own: OwnColumns): void {
  data.usedRule = 'Every pair that has its values.';
  setJoined(data, own, 'type', OBSERVED);
  setJoined(data, own, 'instrument', [...FORECAST, ...rivalFields(own)]);
  setLevels(data, own);
  setAnalysisTime(data, own.dates('FCST_VALID_BEG'), own.nameOf('FCST_VALID_BEG') ?? '');
  const [ofForecast, observed] = [own.labels('FCST_UNITS'), own.labels('OBS_UNITS')];
  const paired = data.origins.omb?.source === presentOf(own, ['OBS', 'FCST']).join(' − ');
  if (ofForecast && observed && paired) reconcile(data, ofForecast, observed);
  // Point observations often come without a unit.
  const stated = [observed, ofForecast].filter((units) => units !== undefined);
  if (stated.length > 0 && comesFrom(data, 'observation', own, 'OBS'))
    setRowUnits(
      data,
      joinLabels(stated, (units) => units[0]),
      'by OBS_UNITS',
    );
  if (paired && own.labels('FCST_VAR')?.names.some((name) => /^PROB\(/.test(String(name)))) {
    const text = 'Some forecasts are probabilities, so OBS − FCST is no departure for them.';
    data.warnings.push(alarm('probability-forecasts', text));
  }
}

export const met: Dialect = {
  format: 'MET matched pairs',
  recognises: (has) =>
    (has('LINE_TYPE') && has('FCST_VAR')) ||
    (has('FCST') && has('OBS') && ['OBS_SID', 'OBS_LAT', 'FCST_VAR', 'FCST_LEAD', 'OBS_VAR'].some(has)),
  roles: {
    observation: ['OBS'],
    background: ['FCST'],
    time: ['OBS_VALID_BEG', 'FCST_VALID_BEG'],
    latitude: ['OBS_LAT'],
    longitude: ['OBS_LON'],
    variable: ['OBS_VAR', 'FCST_VAR'],
    station: ['OBS_SID'],
    qc: ['OBS_QC'],
  },
  numbers: ['OBS_LVL'],
  labels: [
    ...OBSERVED,
    ...FORECAST,
    'FCST_VALID_BEG',
    'FCST_VAR',
    'FCST_LEV',
    'OBS_VAR',
    'FCST_UNITS',
    'OBS_UNITS',
  ],
  settlesQc: true,
  apply,
};
