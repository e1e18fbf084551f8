/** What the built command line leaves on the disk. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { reperr } from '../support/cli';
import { columnsFile } from '../support/netcdf';
import { scratchFolder } from '../support/scratch';

const CLI = resolve('dist/cli.js');
const EXPERIMENT = readFileSync('examples/two-attractor-paper.reperr.json');
const SAVE = ['run', 'e.json', '--out'];
const kindIn = (...path) => JSON.parse(readFileSync(join(...path), 'utf8')).kind;
const inShell = (cwd, line, ...args) =>
  spawnSync('sh', ['-c', line, 'sh', process.execPath, CLI, ...args], { cwd, encoding: 'utf8' });

/** Loaded first, this stands in for a slow disk: a write to a path that matches is made, but never returns. */
const stalling = (pattern) => `
  import { writeSync } from 'node:fs';
  import files from 'node:fs/promises';
  import { syncBuiltinESMExports } from 'node:module';
  const { writeFile } = files;
  files.writeFile = async (path, ...rest) => {
    await writeFile(path, ...rest);
    if (!${pattern}.test(path)) return;
    writeSync(2, 'stalled');
    await new Promise((resolve) => setTimeout(resolve, 600_000));
  };
  syncBuiltinESMExports();`;

/** Interrupts the program once it has stalled. Gives what was in the folder at that time. */
async function interrupt(cwd, signal, args, watched) {
  const preload = pathToFileURL(join(cwd, 'stall.mjs')).href;
  const child = spawn(process.execPath, ['--import', preload, CLI, ...args], {
    cwd,
    env: { ...process.env, TMPDIR: join(cwd, 'tmp') },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  expect(String(await once(child.stderr, 'data'))).toBe('stalled');
  const during = readdirSync(join(cwd, watched));
  child.kill(signal);
  expect(await once(child, 'exit')).toEqual([null, signal]);
  return during;
}

describe.skipIf(process.platform === 'win32')('an output', () => {
  test.each(['600', '664', '755', '444'])('keeps the mode %s of the file that it replaces', (mode) => {
    const cwd = scratchFolder({ 'e.json': EXPERIMENT, out: 'old' });
    chmodSync(join(cwd, 'out'), mode);
    expect(reperr(cwd, ...SAVE, 'out').status).toBe(0);
    expect((statSync(join(cwd, 'out')).mode & 0o777).toString(8)).toBe(mode);
    expect(kindIn(cwd, 'out')).toBe('two-attractor');
  });

  test.each(['old', 'absent'])('follows a link to an %s file', (name) => {
    const cwd = scratchFolder({ 'e.json': EXPERIMENT, 'store/old': 'old' });
    symlinkSync(`store/${name}`, join(cwd, 'link'));
    expect(reperr(cwd, ...SAVE, 'link').status).toBe(0);
    expect(lstatSync(join(cwd, 'link')).isSymbolicLink()).toBe(true);
    expect(kindIn(cwd, 'store', name)).toBe('two-attractor');
  });

  test('may have the longest name that the disk allows', () => {
    const [cwd, name] = [scratchFolder({ 'e.json': EXPERIMENT }), 'n'.repeat(255)];
    expect(reperr(cwd, ...SAVE, name).status).toBe(0);
    expect(kindIn(cwd, name)).toBe('two-attractor');
  });

  test('may be a device', () => {
    const cwd = scratchFolder({ 'e.json': EXPERIMENT });
    expect(inShell(cwd, '"$@" | cat', 'report', 'e.json', '--out', '/dev/stdout').stdout).toContain(
      '</html>',
    );
  });

  test('that does not fit is refused, and the old file stays', () => {
    const cwd = scratchFolder({ 'e.json': EXPERIMENT, out: 'old' });
    const { status, stderr } = inShell(cwd, 'ulimit -f 4; "$@"', ...SAVE, 'out');
    expect([status, stderr]).toEqual([2, expect.stringContaining('cannot be written')]);
    expect(readFileSync(join(cwd, 'out'), 'utf8')).toBe('old');
    expect(readdirSync(cwd).sort()).toEqual(['e.json', 'out']);
  });
});

describe.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGTERM'])('%s', (signal) => {
  test('during a write leaves the old file, and no other', async () => {
    const cwd = scratchFolder({ 'e.json': EXPERIMENT, 'to/out': 'old', 'stall.mjs': stalling(/out/) });
    expect(await interrupt(cwd, signal, [...SAVE, 'to/out'], 'to')).toHaveLength(2);
    expect(readdirSync(join(cwd, 'to'))).toEqual(['out']);
    expect(readFileSync(join(cwd, 'to/out'), 'utf8')).toBe('old');
  });

  test('while a file is unpacked leaves no copy', async () => {
    const cwd = scratchFolder({
      'a.nc.gz': gzipSync(await columnsFile({ N_OBS: 3 }, { SST_OBS: [2, 4, 6], SST_Hx: [1, 2, 3] })),
      'e.json': '{ "kind": "departures", "data": { "files": ["a.nc.gz"] } }',
      'stall.mjs': stalling(/file\.nc$/),
    });
    mkdirSync(join(cwd, 'tmp'));
    expect(await interrupt(cwd, signal, ['run', 'e.json'], 'tmp')).toHaveLength(1);
    expect(readdirSync(join(cwd, 'tmp'))).toEqual([]);
  });
});
