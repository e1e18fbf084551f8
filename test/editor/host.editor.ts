import { expect, test } from 'vitest';
import { runInHost } from './support/host-suite.mjs';
import { useEditor } from './support/suite';

let editor;
useEditor((launched) => (editor = launched), { blank: true });

test('the extension-host suite passes on the installed package', { timeout: 300_000 }, async () => {
  const { exitCode, log } = await runInHost(editor);
  console.log(/Memory after.*/.exec(log)?.[0]);
  expect(exitCode, log.slice(-4000)).toBe(0);
  expect(log).toMatch(/[1-9]\d* passed, 0 failed/);
});
