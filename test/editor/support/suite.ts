import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, inject } from 'vitest';
import { launchEditor } from './launch.mjs';

/** One editor for a test file, handed to `receive`. Each test starts with no tab, and a failure leaves a picture. */
export function useEditor(receive, options = {}) {
  let editor;
  beforeAll(async () => {
    editor = await launchEditor({ vsix: inject('vsix'), ...options });
    receive(editor);
  });
  beforeEach(async ({ task, onTestFailed }) => {
    onTestFailed(() => editor.screenshot(join('test-results', `${task.name.replace(/\W+/g, '-')}.png`)));
    await editor.closeAll();
  });
  afterAll(() => editor?.close());
}
