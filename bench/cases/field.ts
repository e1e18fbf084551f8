/** The kind `field` through the command line: a month of ERA5, a file of 2 GB, and two grids that need tiles. */
import { appendFileSync } from 'node:fs';
import { classicFile } from '../../test/support/netcdf';
import { temporaryFile, temporaryPath } from '../support/files';
import { costOfCli, costOfNode, type Cost } from '../support/process';
import type { Row } from '../support/rows';
import { publicData } from '../support/shared';

/** Travelling waves with some noise, written a record at a time. */
function writeGrid(name: string, samples: number, rows: number, columns: number): string {
  const axis = (dimension: string, length: number, first: number) => ({
    dimensions: [dimension],
    data: Float32Array.from({ length }, (_, i) => first + i / 4),
  });
  const data = new Float32Array(rows * columns);
  const file = classicFile({
    dimensions: { time: 1, lat: rows, lon: columns },
    variables: {
      lat: axis('lat', rows, -90),
      lon: axis('lon', columns, 0),
      t2m: { dimensions: ['time', 'lat', 'lon'], data },
    },
    record: 'time',
    version: 2,
  });
  file.writeUInt32BE(samples, 4);
  const path = temporaryFile(name, file.subarray(0, -data.byteLength));
  let state = 1;
  for (let sample = 0; sample < samples; sample++) {
    const wave = Float64Array.from({ length: columns }, (_, column) => Math.sin(column / 9 + sample));
    for (let row = 0; row < rows; row++) {
      const amplitude = 5 * Math.cos(row / 7 + 0.37 * sample);
      for (let column = 0; column < columns; column++) {
        state = (Math.imul(state, 1664525) + 1013904223) | 0;
        data[row * columns + column] = 280 + amplitude * wave[column] + state / 2 ** 32;
      }
    }
    appendFileSync(path, Buffer.from(data.buffer).swap32());
  }
  return path;
}

/** Three days of NEMO at 1/12°: a curved grid, with zeros on land and a mask. */
function writeOcean(): string {
  const [samples, rows, columns] = [3, 3059, 4320];
  const layer = <Values extends Float32Array | Int8Array>(
    data: Values,
    at: (row: number, column: number) => number,
  ) => {
    for (let p = 0; p < data.length; p++) data[p] = at(Math.floor(p / columns), p % columns);
    return { dimensions: ['y', 'x'], data };
  };
  const points = rows * columns;
  const bend = (row: number, column: number) =>
    5 * (row / rows) ** 4 * Math.sin((2 * Math.PI * column) / columns);
  const tmask = layer(new Int8Array(points), (j, i) => Number(Math.sin(i / 300) * Math.cos(j / 250) < 0.3));
  const { data } = layer(new Float32Array(samples * points), (line, i) => {
    const [day, j] = [Math.floor(line / rows), line % rows];
    return tmask.data[j * columns + i] * (15 + 5 * Math.sin(i / 9 + day) * Math.cos(j / 7 + 0.37 * day));
  });
  const variables = {
    nav_lon: layer(new Float32Array(points), (j, i) => ((i / 12 + 253 + bend(j, i)) % 360) - 180),
    nav_lat: layer(new Float32Array(points), (j, i) => (160 * j) / rows - 77 + bend(j, 2 * i)),
    tmask,
    thetao: { dimensions: ['time', 'y', 'x'], data },
  };
  return temporaryFile(
    'ocean.nc',
    classicFile({ dimensions: { time: samples, y: rows, x: columns }, variables, version: 2 }),
  );
}

function tiledRows(job: string, { seconds, megabytes }: Cost): Row[] {
  return [
    { measure: `${job}: time`, value: seconds, unit: 's' },
    { measure: `${job}: peak memory`, value: megabytes, unit: 'MB', target: 1500 },
  ];
}

/** The experiment that `new` drafts, which sweeps five factors. */
function oceanCost(): Cost {
  const file = writeOcean();
  const experiment = temporaryPath('ocean.reperr.json');
  costOfCli(['new', file, '--out', experiment], 1);
  return costOfCli(['run', experiment], 1);
}

function costOf(file: string, runs: number, more: object = {}) {
  const experiment = {
    kind: 'field',
    data: { files: [file], variable: 't2m' },
    coarsen: { method: 'box', factor: 4 },
    regression: { radius: 1 },
    ...more,
  };
  return costOfCli(['run', temporaryFile('field.reperr.json', experiment)], runs);
}

export default async function (): Promise<Row[]> {
  const era5 = publicData('grids/era5_t2m_uk_201903_hourly.nc');
  const month = costOf(era5 ?? writeGrid('month.nc', 744, 33, 49), 3, {
    sweep: { 'coarsen.factor': [2, 4, 8] },
  });
  const globe = writeGrid('large.nc', 482, 721, 1440);
  const large = costOf(globe, 1);
  const wide = costOf(globe, 1, {
    data: { files: [globe], select: { time: { index: [0, 119] } } },
    regression: { radius: 3 },
  });
  const idle = costOfNode(['--eval', '0']);
  return [
    {
      measure: `${era5 ? 'ERA5' : 'Synthetic stand-in for ERA5'}, three factors: time`,
      value: month.seconds,
      unit: 's',
      target: 2,
      reference: { name: 'starting Node', value: idle.seconds },
    },
    { measure: '2 GB of 721 × 1440 grids: time', value: large.seconds, unit: 's' },
    {
      measure: '2 GB of 721 × 1440 grids: peak memory',
      value: large.megabytes,
      unit: 'MB',
      target: 500,
      reference: { name: 'starting Node', value: idle.megabytes },
    },
    ...tiledRows('Radius 3 on 120 grids of 721 × 1440', wide),
    ...tiledRows('A 1/12° ocean as drafted, five factors', oceanCost()),
  ];
}
