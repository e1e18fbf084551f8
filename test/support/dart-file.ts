/** Synthetic DART observation sequences, as text and as Fortran records. */
import { createRandom } from '../../src/numerics/random';

const TYPES = { 4: 'GPSRO_REFRACTIVITY', 55: 'RADIOSONDE_TEMPERATURE', 66: 'ACARS_U_WIND_COMPONENT' };
const COPIES = [
  'observation',
  'truth',
  'prior ensemble mean',
  'posterior ensemble mean',
  'prior ensemble spread',
];

/** `copies` and `qcs` name a row's `values`. A row's `extra` holds a list of reals for each further line. */
export function syntheticSequence(count, { members = 0, seed = 1 } = {}) {
  const random = createRandom(seed, 'dart');
  const memberNames = Array.from({ length: members }, (_, i) => [
    `prior ensemble member ${i + 1}`,
    `posterior ensemble member ${i + 1}`,
  ]).flat();
  const rows = Array.from({ length: count }, (_, i) => {
    const truth = 250 + 10 * random.normal();
    const [observation, prior] = [truth + random.normal(), truth + random.normal()];
    const ensemble = memberNames.map(() => prior + random.normal());
    return {
      values: [observation, truth, prior, (observation + prior) / 2, 1, ...ensemble, 1, 0],
      location: [
        2 * Math.PI * random.uniform(),
        Math.asin(2 * random.uniform() - 1),
        1e5 * random.uniform(),
        2,
      ],
      type: [4, 55, 66][i % 3],
      extra: [] as number[][],
      seconds: i % 86400,
      days: 153005,
      variance: 1,
    };
  });
  return { copies: [...COPIES, ...memberNames], qcs: ['Data QC', 'DART quality control'], rows };
}

/** 1970 began this many days after 1601. */
const DAYS_TO_1970 = 134_774;

/**
 * A sequence from rows that state what is so: degrees or `x`, an ISO `time`, a `type` by name or negative
 * number, standard deviations, and `vertical` as a value and its code. Copies that no reader wants lie between.
 */
export function dartSequence(rows) {
  const named = new Set<string>(rows.map(({ type }) => type).filter((type) => typeof type === 'string'));
  const further = [...named].filter((type) => !Object.values(TYPES).includes(type));
  const types = { ...TYPES, ...Object.fromEntries(further.map((type, i) => [100 + i, type])) };
  const copies = {
    observations: (row) => row.observation,
    truth: (row) => row.truth,
    'prior ensemble mean': (row) => row.background,
    'posterior ensemble mean': (row) => row.analysis,
    'prior ensemble spread': (row) => row.sigmaB,
    'posterior ensemble spread': () => 0.0625,
    'prior ensemble member      1': () => 77,
  };
  const radians = (degrees) => (degrees * Math.PI) / 180;
  const stored = (row) => {
    const seconds = Date.parse(row.time) / 1000 + 86400 * DAYS_TO_1970;
    return {
      values: [...Object.values(copies).map((copy) => copy(row)), 15, row.qc],
      location: 'x' in row ? [row.x] : [radians(row.longitude), radians(row.latitude), ...row.vertical],
      type: Number(Object.keys(types).find((id) => types[id] === row.type) ?? row.type),
      metadata: row.metadata,
      extra: row.extra ?? [],
      seconds: seconds % 86400,
      days: Math.floor(seconds / 86400),
      variance: row.sigmaO ** 2,
    };
  };
  return {
    types,
    copies: Object.keys(copies),
    qcs: ['Data QC', 'DART quality control'],
    rows: rows.map(stored),
  };
}

/** A radiance's `metadata`, line by line. `sensor` has RTTOV's numbers for the platform, satellite and sensor. */
export const rttovMetadata = (heading, sensor, channel) => [
  { text: heading.padEnd(5) },
  { reals: heading === 'mw' ? [100, 30] : [100, 30, 170, 45] },
  { integers: [...sensor, channel] },
  ...(heading === 'mw' ? [{ reals: [-888888, -888888] }, { reals: [3, 5, 15, 0.1, 0.3] }] : [{ reals: [0] }]),
  { integers: [41] },
];

export const tesMetadata = (wavenumber) => [
  { heading: 'TES_nadir_obs', integers: [41] },
  { integers: [1], reals: [wavenumber, 12, 270] },
];

const integer = (n) => String(n).padStart(12);
const listDirected = (x) => `${x.toPrecision(17).padStart(21)}     `;

export function textHeader(sequence, count) {
  const { copies, qcs } = sequence;
  const types = Object.entries<string>(sequence.types ?? TYPES).map(
    ([id, name]) => `${integer(id)} ${name.padEnd(31)}`,
  );
  return [
    ' obs_sequence',
    'obs_type_definitions',
    integer(types.length),
    ...types,
    `  num_copies: ${integer(copies.length)}  num_qc: ${integer(qcs.length)}`,
    `  num_obs: ${integer(count)}  max_num_obs: ${integer(count)}`,
    ...[...copies, ...qcs].map((name) => name.padEnd(64)),
    `  first: ${integer(1)}  last: ${integer(count)}\n`,
  ].join('\n');
}

export function textRecord(row, index, real = listDirected) {
  const { location } = row;
  return [
    ` OBS ${integer(index + 1)}`,
    ...row.values.map(real),
    [index || -1, index + 2, -1].map(integer).join(''),
    'obdef',
    ...(location.length === 1
      ? ['loc1d', real(location[0])]
      : ['loc3d', `${location.slice(0, 3).map(real).join(' ')} ${location[3]}`]),
    'kind',
    integer(row.type),
    ...(row.metadata ?? []).map(({ heading, text, integers = [], reals = [] }) =>
      text ? ` ${text}` : `${heading ?? ''}${integers.map(integer).join('')} ${reals.map(real).join(' ')}`,
    ),
    ...row.extra.flatMap((reals) => ['metadata', reals.map(real).join(' ')]),
    `${String(row.seconds).padStart(6)} ${String(row.days).padStart(10)}`,
    `${real(row.variance)}\n`,
  ].join('\n');
}

export function dartText(sequence, real = listDirected) {
  const records = sequence.rows.map((row, index) => textRecord(row, index, real));
  return textHeader(sequence, records.length) + records.join('');
}

export function dartBinary(sequence, { littleEndian = true, realBytes = 8, markBytes = 4 } = {}) {
  const { copies, qcs, rows, types = TYPES } = sequence;
  const pack = (array) => {
    const bytes = Buffer.from(array.buffer);
    return littleEndian ? bytes : array.BYTES_PER_ELEMENT === 8 ? bytes.swap64() : bytes.swap32();
  };
  const integers = (...values) => pack(Int32Array.from(values));
  const reals = (...values) => pack(realBytes === 8 ? Float64Array.from(values) : Float32Array.from(values));
  const joined = (...parts) => Buffer.concat(parts);
  const records = [
    Buffer.from('obs_sequence'),
    Buffer.from('obs_type_definitions'),
    integers(Object.keys(types).length),
    ...Object.entries<string>(types).map(([id, name]) => joined(integers(id), Buffer.from(name.padEnd(31)))),
    integers(copies.length, qcs.length, rows.length, rows.length),
    ...[...copies, ...qcs].map((name) => Buffer.from(name.padEnd(64))),
    integers(1, rows.length),
    ...rows.flatMap((row, index) => [
      ...row.values.map((value) => reals(value)),
      integers(index || -1, index + 2, -1),
      joined(reals(...row.location.slice(0, 3)), integers(...row.location.slice(3))),
      integers(row.type),
      ...(row.metadata ?? []).map((line) =>
        line.text
          ? Buffer.from(line.text)
          : joined(integers(...(line.integers ?? [])), reals(...(line.reals ?? []))),
      ),
      ...row.extra.map((values) => reals(...values)),
      integers(row.seconds, row.days),
      reals(row.variance),
    ]),
  ];
  const mark = ({ length }) => (markBytes === 4 ? integers(length) : pack(BigInt64Array.of(BigInt(length))));
  return Buffer.concat(records.flatMap((record) => [mark(record), record, mark(record)]));
}
