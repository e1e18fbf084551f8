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

async function staticChecks() {
  const errors = [];
  for (const script of ['lint:imports', 'lint:format', 'typecheck', 'lint:code'])
    await run('npm', ['run', '--silent', script], { quiet: true, background: true }).catch((error) =>
      errors.push(error.message),
    );
  if (errors.length > 0) throw new Error(errors.join('\n'));
}

/** One failure does not hide the next. */
async function allChecks() {
  const failed = [];
  const check = async (name, work) => {
    console.log(`\n${name}`);
    await work().catch((error) => {
      console.error(error.message);
      failed.push(name);
    });
  };
  // The first install takes minutes, much of it waiting. Should it fail, the editor tests try again and say why.
  const installing = ensureChromium()
    .then(ensureCodeServer)
    .catch(() => undefined);
  await check('Unit tests', () => ensureChromium().then(() => npmRun('test:unit')));
  await installing;
  // The editor tests leave a core idle.
  await Promise.all([check('Lint and type check', staticChecks), check('Editor tests', editorTests)]);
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
