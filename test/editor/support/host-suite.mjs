import { build } from 'esbuild';
import { join } from 'node:path';
import { addressOf } from '../../../scripts/lib/code-server.mjs';
import { ROOT } from '../../../scripts/lib/shell.mjs';

/** Bundles an extension-host suite. VS Code gives it the API of the extension whose folder it lies in. */
export async function buildHostSuite(extensionFolder, entry = 'test/editor/host/suite.ts') {
  const outfile = join(extensionFolder, '.vscode-test/suite.cjs');
  const entryPoints = [join(ROOT, entry)];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'cjs', external: ['vscode'] });
  return outfile;
}

/** Runs a suite in the extension host of a `blank` editor, and gives its exit code and what it printed. */
export async function runInHost({ page, installed, host, folder }, entry) {
  const paths = {
    extensionDevelopmentPath: installed,
    extensionTestsPath: await buildHostSuite(installed, entry),
  };
  const log = [];
  let exit;
  const exited = new Promise((resolve) => (exit = resolve));
  await page.exposeFunction('codeAutomationLog', (_level, words) => log.push(words.join(' ')));
  await page.exposeFunction('codeAutomationExit', exit);
  await page.goto(addressOf(host, folder, paths));
  const timer = setTimeout(exit, 280_000, 'no end');
  const exitCode = await exited;
  clearTimeout(timer);
  return { exitCode, log: log.join('\n') };
}
