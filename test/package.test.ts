import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeVsix } from '../scripts/lib/project.mjs';
import { columnsFile } from './support/netcdf';
import { scratchFolder } from './support/scratch';

const SLOW = { timeout: 120_000 };

test('the .vsix is under 5 MB, with its icon, licence and notices', SLOW, async () => {
  const path = await writeVsix(join(scratchFolder(), 'reperr.vsix'));
  expect(statSync(path).size).toBeLessThan(5e6);
  // A zip file lists its names unpacked.
  const listing = readFileSync(path, 'latin1');
  for (const name of ['media/icon.png', 'LICENSE', 'dist/THIRD-PARTY-NOTICES.txt'])
    expect(listing.includes(`extension/${name}`), name).toBe(true);
  for (const name of readdirSync('dist'))
    expect(listing.includes(`extension/dist/${name}`), name).toBe(!name.endsWith('.map'));
  expect(listing.includes('extension/.vscode')).toBe(false);
  const notices = readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8');
  for (const name of [
    'chart.js',
    'mathjs',
    'h5wasm',
    'zod',
    'fft.js',
    'world-atlas',
    '@vscode/codicons',
    'jstat',
  ])
    expect(notices).toContain(`\n${name} `);
});

test.skipIf(process.platform === 'win32')(
  'the packed command line installs elsewhere, and reads NetCDF4 there',
  SLOW,
  async () => {
    const cwd = scratchFolder({ 'package.json': '{}' });
    const call = (program, args, options) =>
      execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe', ...options });
    // Other tests are using dist/, so this packs a copy, without the script that would build it again.
    const copy = scratchFolder();
    const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
    for (const name of new Set(['.vscode', ...manifest.files.map((pattern) => pattern.split('/')[0])]))
      cpSync(name, join(copy, name), { recursive: true });
    writeFileSync(join(copy, 'dist/cli.js.map'), '{}');
    writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
    const tarball = call('npm', ['pack', '--silent', '--pack-destination', cwd], { cwd: copy }).trim();
    call('npm', ['install', '--offline', '--no-audit', `./${tarball}`]);
    const installed = readdirSync(join(cwd, 'node_modules/reperr'), { recursive: true });
    expect(installed.filter((name) => /\.map$|^\.vscode/.test(name))).toEqual([]);
    const reperr = (...args) => call(join(cwd, 'node_modules/.bin/reperr'), args);
    writeFileSync(
      join(cwd, 'sea.nc'),
      await columnsFile({ N_OBS: 3 }, { SST_OBS: [2, 4, 6], SST_Hx: [1, 2, 3] }),
    );
    writeFileSync(
      join(cwd, 'e.json'),
      '{ "kind": "departures", "data": { "files": ["sea.nc"] }, "instrumentError": "sqrt(0.01)" }',
    );
    expect(JSON.parse(reperr('run', 'e.json', '--json')).cases[0].values).toMatchObject({
      count: 3,
      meanOmb: 2,
    });
  },
);
