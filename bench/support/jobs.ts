/** The jobs that are set against NumPy, each at a scale of 1 or 10. They hold numbers only, with no formula. */
import { copyFileSync, readFileSync } from 'node:fs';
import { createRandom } from '../../src/numerics/random';
import { temporaryFile, temporaryPath } from './files';
import { publicData } from './shared';

export interface Job {
  name: string;
  /** Undefined where its data are absent. */
  experiment(scale: number): object | undefined;
  /** How many times as fast as the script the workbench should be. */
  target: number;
  script: string;
  modules?: string[];
  /** The script inverts with pinv, and can be told to solve instead. */
  solves?: boolean;
  /** The script and flags of a version in Fourier space. */
  fft?: [string, ...string[]];
}

const steps = (count: number, step: number) => Array.from({ length: count }, (_, i) => i * step);
const gaussian = (sigma: number, length: number) => ({ sigma, correlation: { shape: 'gaussian', length } });

function liuRabier(observations: object) {
  return {
    kind: 'resolution',
    domain: { radius: 1250 },
    truth: {
      truncation: 200,
      sigma: 10,
      correlation: { shape: 'damped-cosine', length: 1250 / 3, wavenumber: 4 / 1250 },
    },
    model: { truncation: 39 },
    background: { sigma: 1, correlation: { shape: 'soar', length: 1250 / 6 } },
    observations: { sigma: 1, footprint: { shape: 'uniform', width: 100 }, ...observations },
  };
}

function irregular(scale: number) {
  const random = createRandom(1, 'positions');
  return liuRabier({
    positions: Array.from({ length: 2000 * scale }, () => 2500 * Math.PI * random.uniform()),
  });
}

/** Ten times the size is the record ten times over, in other years. */
function temperature(scale: number) {
  const path = publicData('stations/srft_t2m_obs_forecast.csv');
  if (!path) return undefined;
  const [heading, ...rows] = readFileSync(path, 'utf8').trimEnd().split('\n');
  const date = heading.replaceAll('"', '').split(',').indexOf('date');
  const later = (years: number) => (row: string) =>
    row
      .split(',')
      .map((cell, i) => (i === date ? cell.replace('2004', String(2004 + years)) : cell))
      .join(',');
  const all = steps(scale, 4).flatMap((years) => rows.map(later(years)));
  const names = {
    latitude: 'latitude',
    longitude: 'longitude',
    observation: 'observation',
    station: 'station',
  };
  return {
    kind: 'cross-validation',
    data: {
      files: [temporaryFile(`temperature-${scale}.csv`, [heading, ...all].join('\n'))],
      columns: { ...names, time: 'date', background: 'ens_mean' },
    },
    correlation: { shape: 'soar', length: 130 },
    ratio: 0.8,
    folds: 'leave-one-out',
  };
}

function nemo(scale: number) {
  const paths = steps(10, 1).flatMap((i) => publicData(`nemo/feedback/HL_random_sample_1${i}.nc`) ?? []);
  if (paths.length === 0) return undefined;
  const files = steps(10 * scale, 1).map((i) => {
    const copy = temporaryPath(`nemo-${scale}/${i}.nc`);
    copyFileSync(paths[i % 10], copy);
    return copy;
  });
  return {
    kind: 'departures',
    data: { files },
    groupBy: [],
    spatial: { binWidth: 50, maxDistance: 500, shape: 'gaussian' },
  };
}

export const JOBS: Job[] = [
  {
    name: 'smoother, N = 4096, M = 1024',
    experiment: (scale) => ({
      kind: 'smoother',
      truth: { points: 4096 * scale, spectrum: { shape: 'gaussian', alpha: 1 / 768 / scale } },
      model: { points: 1024 * scale, beta: 1 / 384 / scale },
    }),
    target: 10,
    script: 'smoother',
    solves: true,
    fft: ['smoother_fft'],
  },
  {
    name: 'resolution, 3 counts × 21 footprints',
    experiment: (scale) => ({
      ...liuRabier({ count: 79 }),
      sweep: {
        'observations.count': [79, 159, 393].map((count) => count * scale),
        'observations.footprint.width': steps(21, 20),
      },
    }),
    target: 20,
    script: 'resolution',
    solves: true,
    fft: ['resolution_fft'],
  },
  {
    name: 'tuning, 1601 points, 20 iterations',
    experiment: (scale) => ({
      kind: 'tuning',
      domain: { radius: 20_000 / Math.PI, points: 1600 * scale + 1 },
      iterations: 20,
      actual: { background: gaussian(1, 300), observations: { sigma: 2 } },
      assumed: { background: gaussian(2, 300), observations: { sigma: 1 } },
    }),
    target: 20,
    script: 'tuning',
    solves: true,
    fft: ['tuning', '--fft'],
  },
  {
    name: 'resolution, 2000 irregular positions',
    experiment: irregular,
    target: 1,
    script: 'resolution',
    solves: true,
  },
  { name: 'cross-validation, temperature', experiment: temperature, target: 3, script: 'cross_validation' },
  { name: 'departures, NEMO', experiment: nemo, target: 3, script: 'departures', modules: ['netCDF4'] },
];
