// Has a built checkout of a release write the saved results and the surface in test/release/fixtures.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { EXPERIMENTS, FIXTURES, surfaceOf } from '../test/release/surface';

if (!process.argv[2]) throw new Error('Name the folder of a built checkout of the release.');
const root = resolve(process.argv[2]);
for (const name of EXPERIMENTS) {
  const args = ['run', `${name}.reperr.json`, '--out', `${name}.reperr-result.json`];
  execFileSync(process.execPath, [join(root, 'dist/cli.js'), ...args], { cwd: FIXTURES });
}
writeFileSync(join(FIXTURES, 'surface.json'), `${JSON.stringify(surfaceOf(root), null, 1)}\n`);
