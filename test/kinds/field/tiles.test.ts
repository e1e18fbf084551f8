import { resolve } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { FileAccess } from '../../../src/data/file-access';
import { withNetcdf } from '../../../src/data/netcdf';
import { dataCache } from '../../../src/data/cache';
import { contextFor } from '../../../src/engine/context';
import { usePool } from '../../../src/engine/parallel';
import field from '../../../src/kinds/field';
import { checkedBlocks } from '../../../src/kinds/field/compute/grid/limits';
import { planTiles, ROOM } from '../../../src/kinds/field/compute/grid/tiling';
import { MOST_CELLS } from '../../../src/kinds/field/exports/layers';
import { createRandom } from '../../../src/numerics/random';
import { ThreadPool } from '../../../src/worker/pool';
import { counting, fileOf, variableOn } from '../../support/grid-files';
import { scratchFolder } from '../../support/scratch';

const usual = { room: { ...ROOM }, cells: { ...MOST_CELLS }, cache: dataCache.budget };
afterEach(() => {
  Object.assign(ROOM, usual.room);
  Object.assign(MOST_CELLS, usual.cells);
  dataCache.budget = usual.cache;
});

const [T, R, C] = [54, 23, 20];

/** Round the globe, with a masked continent that fills some rows, and passing clouds. */
function globe(curved = false) {
  const random = createRandom(5);
  const each = (at) => counting(R).flatMap((j) => counting(C).map((i) => at(j, i)));
  const sst = counting(T).flatMap((t) =>
    each((j, i) => (random.uniform() < 0.03 ? NaN : Math.sin(t + j / 3) * Math.cos(i / 2) + random.normal())),
  );
  const places = curved
    ? {
        lon: variableOn(
          ['y', 'x'],
          each((j, i) => 18 * i + j / 4),
        ),
        lat: variableOn(
          ['y', 'x'],
          each((j, i) => 6 * j - 66 + Math.sin(i)),
        ),
      }
    : { lon: variableOn(['x'], counting(C, 0, 18)), lat: variableOn(['y'], counting(R, -66, 6)) };
  const tmask = variableOn(
    ['y', 'x'],
    each((j, i) => Number(!(j < 2 || (j > 7 && j < 12) || (i > 16 && j > 15)))),
  );
  return fileOf({ time: T, y: R, x: C }, { ...places, tmask, sst: variableOn(['time', 'y', 'x'], sst) });
}

const experimentOf = (more) =>
  field.schema.parse({ kind: 'field', ...more, data: { files: ['a.nc'], variable: 'sst', ...more.data } });

/** Past the engine, which would hand back the first run's result. */
function contextIn(files, progress = () => undefined) {
  const context = contextFor('field', { access: new FileAccess({ folder: scratchFolder(files) }), progress });
  const jobs = [];
  const runJob = (job, part) => {
    jobs.push(job.items.length);
    // As on the way to another thread.
    return context.runJob({ ...job, input: structuredClone(job.input) }, part);
  };
  return { ...context, runJob, detail: {}, jobs };
}

async function outcome(files, more) {
  const [experiment, shown] = [experimentOf(more), []];
  const context = contextIn(files, (fraction) => shown.push(fraction));
  const result = await field.run(experiment, context);
  const ids = result.detail.exports.map(({ id }) => id).filter((id) => id.endsWith('csv'));
  const exported = await Promise.all(ids.map((id) => field.export(id, experiment, contextIn(files))));
  return { all: { result, exported }, tiles: context.jobs.reduce((a, b) => a + b), shown };
}

test.each([
  ['a regression', false, { coarsen: { factor: 3 }, regression: { radius: 2 } }],
  ['a chosen kernel', false, { coarsen: { factor: 2 }, regression: { ridge: 0.1, point: [14, 3] } }],
  [
    'a Gaussian and a footprint',
    true,
    { coarsen: { method: 'gaussian', factor: 2, width: 0.7 }, footprint: { width: 15 }, weights: 'area' },
  ],
  [
    'truncation',
    false,
    {
      coarsen: { method: 'spectral', factor: 4 },
      footprint: { width: 3 },
      data: { select: { time: { index: [0, 3] } } },
    },
  ],
  [
    'a box over the seam',
    true,
    { coarsen: { factor: 2 }, data: { region: { longitude: [250, 75], latitude: [-50, 60] } } },
  ],
  [
    'one sample',
    false,
    { coarsen: { factor: 3 }, data: { select: { time: { index: 1 } }, periodic: false } },
  ],
])('with %s, no number, figure or export depends on the tiles', async (_, curved, more) => {
  const files = globe(curved);
  const whole = await outcome(files, more);
  expect(whole.tiles).toBe(1);
  // Each tile then reads its own rows from the file.
  dataCache.budget = 0;
  for (const [tile, threads] of [
    [0, 0],
    [2e4, 1e10],
  ]) {
    Object.assign(ROOM, { tile, tallTile: 0, threads });
    const cut = await outcome(files, more);
    expect(cut.tiles).toBeGreaterThan(1);
    expect(cut.all).toEqual(whole.all);
  }
});

test('no number depends on the thread that a tile falls to', async () => {
  const more = { coarsen: { factor: 2 }, regression: {}, weights: 'area' };
  const whole = await outcome(globe(true), more);
  dataCache.budget = 0;
  Object.assign(ROOM, { tile: 0, tallTile: 0, threads: 1e10 });
  const pool = new ThreadPool({ script: resolve('dist/helper.js'), threads: 2, patience: 0 });
  let helped = false;
  const watch = (helper) => helper.on('message', ({ done }) => (helped ||= Boolean(done)));
  process.on('worker', watch);
  usePool(pool);
  try {
    // The helper takes a while to start, and this thread would be done by then.
    for (let tries = 0; !helped && tries < 100; tries++)
      expect((await outcome(globe(true), more)).all).toEqual(whole.all);
    expect(helped).toBe(true);
  } finally {
    usePool(undefined);
    process.off('worker', watch);
    await pool.dispose();
  }
});

test('a tile with too many gaps is done again in parts, and the bar neither leaps nor goes back', async () => {
  const more = { coarsen: { factor: 2 }, regression: {} };
  const whole = await outcome(globe(), more);
  ROOM.gaps = 6e4;
  const { all, shown } = await outcome(globe(), more);
  expect(all).toEqual(whole.all);
  expect(shown.length).toBeGreaterThan(2 * whole.shown.length);
  const steps = shown.slice(1).map((fraction, k) => fraction - shown[k]);
  expect(Math.min(...steps)).toBeGreaterThan(-1e-12);
  expect(Math.max(...steps)).toBeLessThan(0.1);
});

test('a NetCDF export holds the CSV, whatever the tiles, and in single precision once it is large', async () => {
  const [files, experiment] = [globe(), experimentOf({ coarsen: { factor: 3 }, regression: {} })];
  const exported = (id) => field.export(id, experiment, contextIn(files));
  const [names, ...rows] = (await exported('weights-csv'))
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const layers = names.map((_, k) => rows.map((row) => parseFloat(row[k]))).slice(2);
  const read = async () => {
    const [file] = await new FileAccess({
      folder: scratchFolder({ w: await exported('weights-netcdf') }),
    }).find(['w']);
    // Adding 0 drops the sign of a zero, as text does.
    return withNetcdf(file, (dataset) =>
      names.slice(2).map((name) => Array.from(dataset.variable(name).read(), (x) => x + 0)),
    );
  };
  Object.assign(ROOM, { tile: 0, tallTile: 0 });
  expect(await read()).toEqual(layers);
  MOST_CELLS.double = 100;
  expect(await read()).toEqual(layers.map((values) => values.map(Math.fround)));
  MOST_CELLS.netcdf = 100;
  await expect(exported('map-netcdf')).rejects.toMatchObject({
    cause: expect.stringMatching(/limit of 100/),
  });
});

const gridOf = (rows, columns) => ({ rows, columns, samples: 1000, bytes: 0, packedRows: 1, placement: {} });

test.each([
  [721, 1440, { coarsen: { factor: 2 }, regression: { radius: 8 } }],
  [3059, 4320, { coarsen: { method: 'spectral', factor: 12 }, regression: { radius: 3 } }],
  [17_999, 36_000, { coarsen: { method: 'gaussian', factor: 25 }, regression: {} }],
])('%d × %d with %j is within the limit, on a few threads at a time', (rows, columns, more) => {
  const [experiment, grid] = [experimentOf(more), gridOf(rows, columns)];
  const { spans, atOnce } = planTiles(experiment, grid, checkedBlocks(experiment, grid));
  expect(spans.length).toBeGreaterThan(4);
  expect(atOnce).toBeLessThanOrEqual(2);
});

test.each([
  ['regression.radius', { coarsen: { factor: 2 }, regression: { radius: 8 } }],
  ['coarsen.method', { coarsen: { method: 'spectral', factor: 4 } }],
  ['footprint.width', { coarsen: { factor: 4 }, footprint: { shape: 'gaussian', width: 500 } }],
  ['coarsen.factor', { coarsen: { factor: 1000 } }],
])('a row of blocks that is too large is blamed on %s before any sample is read', (path, more) => {
  expect(() => checkedBlocks(experimentOf(more), gridOf(17_999, 36_000))).toThrow(
    expect.objectContaining({ path: path.split('.'), cause: expect.stringMatching(/limit of 2 GB/) }),
  );
});
