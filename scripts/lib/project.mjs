// Building and packing the project.
import { join } from 'node:path';
import { ensureDependencies } from './dependencies.mjs';
import { ROOT, run } from './shell.mjs';

export const npmRun = (script, ...args) => run('npm', ['run', '--silent', script, '--', ...args]);

export async function build() {
  await ensureDependencies();
  await npmRun('build');
}

/** Packs what the last build left in dist/, and returns the path of the package. */
export async function writeVsix(path) {
  const vsce = join(ROOT, 'node_modules/@vscode/vsce/vsce');
  // Without a repository there is no address to which the README's links could be rewritten.
  const flags = [
    '--no-dependencies',
    '--allow-missing-repository',
    '--no-rewrite-relative-links',
    '--allow-unused-files-pattern',
  ];
  await run(process.execPath, [vsce, 'package', ...flags, '--out', path], { quiet: true });
  return path;
}
