/** How long the extension host's main thread is held while the user types. */
import { runInHost } from '../../test/editor/support/host-suite.mjs';
import { launchEditor } from '../../test/editor/support/launch.mjs';
import type { Row } from '../support/rows';

export default async function (): Promise<Row[]> {
  const editor = await launchEditor({ blank: true });
  const { log } = await runInHost(editor, 'bench/support/typing-suite.ts').finally(() => editor.close());
  const printed = /measures (\{.*\})/.exec(log);
  if (!printed) throw new Error(`Nothing was measured.\n${log}`);
  const measures = JSON.parse(printed[1]) as Record<string, { held: number; wall: number }>;
  return Object.entries(measures).map(([kind, { held, wall }]) => ({
    measure: `Longest hold while typing, ${kind}`,
    value: held,
    unit: 'ms',
    target: 16,
    reference: { name: 'the longest gap by the wall clock', value: wall },
  }));
}
