// Runs every check, or with `--editor [filter]` the editor tests alone, after all the set-up they need.
import { join } from 'node:path';
import { ensureCodeServer } from './lib/code-server-install.mjs';
import { build, npmRun } from './lib/project.mjs';
import { main, ROOT, run } from './lib/shell.mjs';
import { ensureChromium } from './lib/system.mjs';

async function editorTests(filters = []) {
  await ensureCodeServer();
  const vitest = join(ROOT, 'node_modules/vitest/vitest.mjs');
  await run(process.execPath, [vitest, 'run', '--config', 'vitest.editor.config.mjs', ...filters]);
}

/** Each uses one core, and ESLint takes as long as the rest together. */
async function staticChecks() {
  const errors = [];
  const inTurn = async (...scripts) => {
    for (const script of scripts) await npmRun(script).catch((error) => errors.push(error.message));
  };
  await Promise.all([inTurn('lint:code'), inTurn('lint:imports', 'lint:format', 'typecheck')]);
  if (errors.length > 0) throw new Error(errors.join('\n'));
}

const CHECKS = {
  'Lint and type check': staticChecks,
  'Unit tests': () => ensureChromium().then(() => npmRun('test:unit')),
  'Editor tests': editorTests,
};

/** One failure does not hide the next. */
async function allChecks() {
  const failed = [];
  // The first install takes minutes, much of it waiting. Should it fail, the editor tests try again and say why.
  const installing = ensureChromium()
    .then(ensureCodeServer)
    .catch(() => undefined);
  for (const [name, check] of Object.entries(CHECKS)) {
    console.log(`\n${name}`);
    if (name.endsWith('tests')) await installing;
    await check().catch((error) => {
      console.error(error.message);
      failed.push(name);
    });
  }
  if (failed.length > 0) throw new Error(`\nFailed: ${failed.join(', ')}.`);
  console.log('\nAll checks passed.');
}

await main(async () => {
  const [mode, ...filters] = process.argv.slice(2);
  if (mode && mode !== '--editor') {
    throw new Error(
      'npm test runs everything. To choose, use npm run test:unit or test:editor with a filter.',
    );
  }
  await build();
  await (mode ? editorTests(filters) : allChecks());
});
