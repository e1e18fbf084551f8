/** Loading and activating the extension, as VS Code itself reports it. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchEditor } from '../../test/editor/support/launch.mjs';
import type { Row } from '../support/rows';

export default async function (): Promise<Row[]> {
  const editor = await launchEditor({ blank: true });
  try {
    // The report is by the wall clock, and at a window's start it counts other extensions' loading too.
    // So this copy is made to wait for a command.
    const path = join(editor.installed, 'package.json');
    const manifest = JSON.parse(readFileSync(path, 'utf8'));
    delete manifest.contributes.languages;
    writeFileSync(path, JSON.stringify({ ...manifest, activationEvents: [] }));
    await editor.load();
    await editor.page.waitForTimeout(10_000);
    await editor.command('Representation Error: Refresh Experiments');
    await editor.page.waitForTimeout(2000);
    await editor.command('Developer: Show Running Extensions');
    const row = editor.page.locator('.runtime-extensions-editor .extension', {
      hasText: 'Representation Error',
    });
    const value = Number(/(\d+)ms/.exec(await row.locator('.activation-time').innerText())?.[1]);
    return [{ measure: 'Activation', value, unit: 'ms', target: 50 }];
  } finally {
    await editor.close();
  }
}
