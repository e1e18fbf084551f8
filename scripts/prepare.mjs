// npm runs this before it packs the project, and when it installs it from git.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { main, ROOT, run } from './lib/shell.mjs';

/**
 * For a global install from git, npm passes --global on to its temporary clone. That gets no packages, and is
 * linked into the place where the real package is about to be unpacked, only to be deleted afterwards.
 */
function undoGlobalLink() {
  const { npm_config_global: global, npm_config_global_prefix: prefix } = process.env;
  if (global !== 'true' || !prefix || !/[\\/]git-clone[^\\/]*[\\/]?$/.test(ROOT)) return;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/reperr');
  if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (realpathSync(place) !== realpathSync(ROOT)) return;
  unlinkSync(place);
  mkdirSync(place);
}

await main(async () => {
  undoGlobalLink();
  if (!existsSync(join(ROOT, 'node_modules/esbuild'))) {
    const here = ['--global=false', '--location=project', '--prefix', ROOT];
    await run('npm', ['ci', '--include=dev', '--ignore-scripts', ...here], { quiet: true });
  }
  await run(process.execPath, ['scripts/build.mjs']);
});
