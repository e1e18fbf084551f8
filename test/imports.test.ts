import { cruise } from 'dependency-cruiser';
import { expect, test } from 'vitest';
import config from '../.dependency-cruiser.mjs';
import { scratchFolder } from './support/scratch';

/** A file, its one line, and the rule that the line breaks, if any. */
const PROJECT = [
  ['src/science/a.ts', "import type { B } from './b';", 'no-circle'],
  ['src/science/b.ts', "import type { A } from './a';"],
  ['test/a.ts', "await import('./b');", 'no-circle'],
  ['test/b.ts', "import './a';"],
  ['src/numerics/up.ts', "import { x } from '../results/plain'; x();", 'layer-numerics'],
  ['src/data/late.ts', "await import('../results/plain');", 'layer-data'],
  ['src/figures/typed.ts', "type R = import('../results/plain').R;", 'layer-figures'],
  ['src/results/plain.ts', "import '../data/warning';"],
  ['src/data/warning.ts', ''],
  ['src/unlisted/a.ts', "import '../data/warning';", 'no-unlisted-layer'],
  ['src/data/lost.ts', "import './absent';", 'no-lost-import'],
  ['src/kinds/one/index.ts', "import './schema'; import '../shared/part';"],
  ['src/kinds/one/schema.ts', ''],
  ['src/kinds/two/index.ts', "import '../one/schema';", 'kinds-stay-apart'],
  ['src/kinds/shared/part.ts', ''],
  ['src/kinds/shared/leak.ts', "import '../one/schema';", 'kinds-stay-apart'],
  ['src/kinds/registry.ts', "await import('./one');"],
  ['src/engine/run.ts', "import '../kinds/registry'; import '../kinds/shared/part';"],
  ['src/engine/named.ts', "import '../kinds/one';", 'engine-names-no-kind'],
  ['src/data/observations/dart/index.ts', ''],
  ['src/data/observations/read.ts', "import './dart';"],
  ['src/observations/rows.ts', "import '../data/observations/read';"],
  ['src/observations/named.ts', "import '../data/observations/dart';", 'formats-stay-in-data'],
  ['src/assist/rows.ts', "import '../data/observations/read';", 'one-way-to-rows'],
  ['src/editor/main.ts', "import 'vscode'; import 'node:fs';"],
  ['src/cli/main.ts', "import 'vscode';", 'only-editor-imports-vscode'],
  ['src/science/disk.ts', "import 'node:fs';", 'no-io'],
  ['webview/draw.ts', "import '../src/results/plain'; import '../src/data/warning';"],
  ['webview/disk.ts', "import 'node:fs';", 'no-io'],
  ['webview/rows.ts', "import '../src/observations/rows';", 'webview-only-draws'],
];

test('the rules for imports catch each kind of breach, and nothing else', async () => {
  const baseDir = scratchFolder(Object.fromEntries(PROJECT));
  const options = { ...config.options, baseDir, validate: true, ruleSet: { forbidden: config.forbidden } };
  const { output } = await cruise(['src', 'test', 'webview'], options);
  const found = output.summary.violations.map(({ from, rule }) => `${from} ${rule.name}`);
  const expected = PROJECT.filter(([, , rule]) => rule).map(([file, , rule]) => `${file} ${rule}`);
  expect(found.sort()).toEqual(expected.sort());
});
