/** How long the extension host's main thread is held, on activation and while the user types. */
import { runInHost } from '../../test/editor/support/host-suite.mjs';
import { launchEditor } from '../../test/editor/support/launch.mjs';
import type { Row } from '../support/rows';

interface Measures {
  activation: number;
  typing: Record<string, { held: number; wall: number }>;
}

export default async function (): Promise<Row[]> {
  const editor = await launchEditor({ blank: true });
  const { log } = await runInHost(editor, 'bench/support/typing-suite.ts').finally(() => editor.close());
  const printed = /measures (\{.*\})/.exec(log);
  if (!printed) throw new Error(`Nothing was measured.\n${log}`);
  const { activation, typing } = JSON.parse(printed[1]) as Measures;
  return [
    { measure: 'Activation', value: activation, unit: 'ms', target: 50 },
    ...Object.entries(typing).map(([kind, { held, wall }]) => ({
      measure: `Longest hold while typing, ${kind}`,
      value: held,
      unit: 'ms',
      target: 16,
      reference: { name: 'the longest gap by the wall clock', value: wall },
    })),
  ];
}
