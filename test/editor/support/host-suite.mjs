import { build } from 'esbuild';
import { join } from 'node:path';
import { ROOT } from '../../../scripts/lib/shell.mjs';

/** Bundles the extension-host suite. VS Code gives it the API of the extension whose folder it lies in. */
export async function buildHostSuite(extensionFolder) {
  const outfile = join(extensionFolder, '.vscode-test/suite.cjs');
  const entryPoints = [join(ROOT, 'test/editor/host/suite.ts')];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'cjs', external: ['vscode'] });
  return outfile;
}
