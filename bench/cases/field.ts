/** The kind `field` through the command line: a month of ERA5, and a file of 2 GB. */
import { appendFileSync } from 'node:fs';
import { classicFile } from '../../test/support/netcdf';
import { temporaryFile } from '../support/files';
import { costOfCli, costOfNode } from '../support/process';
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
  const large = costOf(writeGrid('large.nc', 482, 721, 1440), 1);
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
  ];
}
