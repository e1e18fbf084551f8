// Runs the extension-host suite in desktop VS Code, which @vscode/test-electron downloads.
import { mkdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CACHE } from './lib/code-server-install.mjs';
import { build } from './lib/project.mjs';
import { main, ROOT } from './lib/shell.mjs';
import { withTemporaryFolder } from './lib/temporary.mjs';

const OLDEST_SUPPORTED = '1.100.3';

async function desktopPath(download) {
  if (process.env.REPERR_VSCODE) return process.env.REPERR_VSCODE;
  return download({ version: OLDEST_SUPPORTED, cachePath: join(CACHE, 'desktop') }).catch((error) => {
    throw new Error(
      `Desktop VS Code could not be downloaded (${error.message}). Set REPERR_VSCODE to an installed ` +
        'one, or run the same suite in code-server: npm run test:editor host',
    );
  });
}

await main(async () => {
  await build();
  // These need the packages that the build has just installed.
  const { downloadAndUnzipVSCode, runTests } = await import('@vscode/test-electron');
  const { buildHostSuite } = await import('../test/editor/support/host-suite.mjs');
  const vscodeExecutablePath = await desktopPath(downloadAndUnzipVSCode);
  // Set in an editor's terminal, this would start VS Code as plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  await withTemporaryFolder(join(tmpdir(), 'reperr-'), async (profile) => {
    await mkdir(join(profile, 'experiments'));
    await runTests({
      vscodeExecutablePath,
      extensionDevelopmentPath: ROOT,
      extensionTestsPath: await buildHostSuite(ROOT),
      launchArgs: [
        join(profile, 'experiments'),
        `--user-data-dir=${join(profile, 'data')}`,
        `--extensions-dir=${join(profile, 'extensions')}`,
      ],
    });
  });
});
