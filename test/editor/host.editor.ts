import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addressOf } from '../../scripts/lib/code-server.mjs';
import { buildHostSuite } from './support/host-suite.mjs';
import { useEditor } from './support/suite';

let editor;
useEditor((launched) => (editor = launched), { blank: true });

test('the extension-host suite passes on the installed package', async () => {
  const { page, profile, host, folder } = editor;
  const extensions = join(profile, 'extensions');
  const installed = join(
    extensions,
    readdirSync(extensions).find((name) => name.startsWith('reperr.')),
  );
  const paths = { extensionDevelopmentPath: installed, extensionTestsPath: await buildHostSuite(installed) };
  const log = [];
  let exitCode;
  await page.exposeFunction('codeAutomationLog', (_level, words) => log.push(words.join(' ')));
  await page.exposeFunction('codeAutomationExit', (code) => (exitCode = code));
  await page.goto(addressOf(host, folder, paths));
  await expect.poll(() => exitCode, { timeout: 170_000 }).toBeDefined();
  expect(exitCode, log.join('\n')).toBe(0);
  expect(log.join('\n')).toMatch(/[1-9]\d* passed, 0 failed/);
});
