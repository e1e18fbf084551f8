/** The built command line under a cluster's limits. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { reperr } from '../support/cli';
import { columnsFile } from '../support/netcdf';
import { scratchFolder } from '../support/scratch';

const CLI = resolve('dist/cli.js');
const PAPER = resolve('examples/two-attractor-paper.reperr.json');
const SEA = JSON.stringify({
  kind: 'field',
  data: { files: [resolve('examples/data/synthetic-sea.nc')], variable: 'sst' },
  coarsen: { method: 'box', factor: 8 },
  regression: { radius: 1 },
});
const LIMIT = 'ulimit -v 4000000;';
const inShell = (cwd, line, ...args) =>
  spawnSync('sh', ['-c', line, 'sh', process.execPath, ...args], { cwd, encoding: 'utf8' });
const refused = (message) => ({ status: 2, stderr: expect.stringMatching(message) });

const ramp = Array.from({ length: 2000 }, (_, i) => Math.sin(i));
const netcdf = () => columnsFile({ N_OBS: ramp.length }, { SST_OBS: ramp, SST_Hx: ramp.toReversed() });
const departures = (...files) => JSON.stringify({ kind: 'departures', data: { files } });

/** Loaded first: runs some code where the command would read its experiment. */
const onReading = (code) => `
  import files from 'node:fs/promises';
  import { syncBuiltinESMExports } from 'node:module';
  const { readFile } = files;
  files.readFile = async (path, ...rest) => {
    if (/reperr.json$/.test(path)) { ${code} }
    return readFile(path, ...rest);
  };
  syncBuiltinESMExports();`;

describe.skipIf(process.platform !== 'linux')('under ulimit -v of 4 GB', () => {
  test('HDF5 and the kernels give the same result', () => {
    const cwd = scratchFolder({ 'e.json': SEA });
    const limited = inShell(cwd, `${LIMIT} "$@" 3> limited`, CLI, 'run', 'e.json', '--out', '/dev/fd/3');
    expect([limited.status, limited.stderr]).toEqual([0, '']);
    const casesOf = (text) => JSON.parse(text).cases;
    expect(casesOf(readFileSync(join(cwd, 'limited'), 'utf8'))).toEqual(
      casesOf(reperr(cwd, 'run', 'e.json', '--json').stdout),
    );
  });

  test('WebAssembly leaves room for threads and arrays, however many threads are asked for', async () => {
    // A clock that races makes the work seem slow, so that helpers start.
    const watch = `
      import { isMainThread } from 'node:worker_threads';
      let [time, threads] = [0, 0];
      performance.now = () => (time += 100);
      process.on('worker', () => threads++);
      if (isMainThread && process.execArgv.length > 2)
        process.on('exit', () => console.log(threads, new ArrayBuffer(5e8).byteLength));`;
    const file = await netcdf();
    const names = Array.from({ length: 24 }, (_, i) => `${i}.nc`);
    const cwd = scratchFolder({
      ...Object.fromEntries(names.map((name) => [name, file])),
      'e.json': departures('*.nc'),
      'watch.mjs': watch,
    });
    const ran = inShell(
      cwd,
      `${LIMIT} "$@"`,
      '--import',
      './watch.mjs',
      CLI,
      'run',
      'e.json',
      '--threads',
      '24',
    );
    expect([ran.status, ran.stdout], ran.stderr).toEqual([0, expect.stringMatching(/\n[1-5] 500000000\n$/)]);
  });

  test.each([
    ['an array', 'new ArrayBuffer(4.2e9)', /^The run is out of memory\. ulimit -v allows 3\.8 GB\. Raise/],
    ["Node's own", 'process.abort()', /ran out of memory\. ulimit -v allows 3\.8 GB/],
  ])('a failed allocation of %s is no fault of the workbench', (_, code, message) => {
    const cwd = scratchFolder({
      'fail.mjs': `const { stringify } = JSON; JSON.stringify = (x) => x === 'cases' ? ${code} : stringify(x);`,
    });
    const line = `ulimit -c 0; ${LIMIT} "$@"`;
    expect(inShell(cwd, line, '--import', './fail.mjs', CLI, 'run', PAPER, '--json')).toMatchObject(
      refused(message),
    );
  });

  test('a signal ends the command that was started again', async () => {
    const wait = 'console.log(process.pid); await new Promise((end) => setTimeout(end, 30_000));';
    const cwd = scratchFolder({ 'wait.mjs': onReading(wait) });
    const args = [process.execPath, '--import', './wait.mjs', CLI, 'run', PAPER];
    const child = spawn('sh', ['-c', `${LIMIT} exec "$@"`, 'sh', ...args], { cwd });
    const inner = Number(String(await once(child.stdout, 'data')));
    expect(inner).not.toBe(child.pid);
    child.kill('SIGTERM');
    expect(await once(child, 'exit')).toEqual([null, 'SIGTERM']);
    expect(() => process.kill(inner, 0)).toThrow('ESRCH');
  });

  test("the editor's worker, which cannot start Node again, names the limit", async () => {
    const host = `
      import { Worker } from 'node:worker_threads';
      const workerData = { duty: 'run', threads: 1, cancelled: new Int32Array(1) };
      const worker = new Worker(process.argv[2], { workerData });
      worker.on('message', ({ type, message }) => {
        if (type === 'ready') worker.postMessage({ request: { text: process.argv[3], folder: '.' } });
        else if (type !== 'progress') console.log(message), process.exit();
      });`;
    const cwd = scratchFolder({ 'host.mjs': host, 'a.nc': await netcdf() });
    const { stdout } = inShell(
      cwd,
      `${LIMIT} "$@"`,
      'host.mjs',
      resolve('dist/worker.js'),
      departures('a.nc'),
    );
    expect(stdout).toMatch(/^WebAssembly cannot start, since ulimit -v allows only 3\.8 GB/);
  });
});

describe.skipIf(process.platform !== 'linux')('standard output', () => {
  // A limit on a file's size acts as a disk that fills: the first write is short, and only the next one fails.
  test.each([[['run', PAPER, '--json']], [['examples']], [['--help']]])(
    'that is cut short fails %j',
    (args) => {
      expect(inShell(scratchFolder(), 'ulimit -f 1; "$@" > out', CLI, ...args)).toMatchObject(
        refused(/^Standard output is cut short: it is past the limit on the size of a file/),
      );
    },
  );

  test('that is full does not cost the saved result', () => {
    const cwd = scratchFolder();
    expect(inShell(cwd, '"$@" > /dev/full', CLI, 'run', PAPER, '--out', 'r.json')).toMatchObject(
      refused(/the disk is full/),
    );
    expect(readdirSync(cwd)).toEqual(['r.json']);
  });

  test('is written by one file of the command line alone', () => {
    const prints = (name) =>
      /console\.(log|info)|stdout\.write/.test(readFileSync(join('src/cli', name), 'utf8'));
    expect(readdirSync('src/cli').filter(prints)).toEqual(['output.ts']);
  });
});

describe.skipIf(process.platform !== 'linux')('a temporary folder', () => {
  test.each([
    ['absent', '', ['run', 'e.json'], 'there is no such file or folder'],
    ['tmp', 'ulimit -f 8;', ['run', 'e.json'], 'it is past the limit'],
    [
      'tmp',
      'ulimit -f 8;',
      ['export', 'sea.json', 'map-netcdf', '--out', '/dev/null'],
      'it is past the limit',
    ],
  ])('that is of no use is named: %s %s %j', async (folder, limit, args, cause) => {
    const cwd = scratchFolder({ 'e.json': departures('a.nc.gz'), 'sea.json': SEA });
    writeFileSync(join(cwd, 'a.nc.gz'), gzipSync(await netcdf()));
    mkdirSync(join(cwd, 'tmp'));
    expect(inShell(cwd, `${limit} TMPDIR=${folder} "$@"`, CLI, ...args)).toMatchObject(
      refused(`${folder}: The temporary folder cannot be written to: ${cause}.* Set TMPDIR`),
    );
    expect(readdirSync(join(cwd, 'tmp'))).toEqual([]);
  });
});
