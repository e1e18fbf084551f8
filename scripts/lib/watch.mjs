// The watch build. The problem matcher in .vscode/tasks.json reads the lines that it prints.
import { context } from 'esbuild';
import { mkdirSync, watch } from 'node:fs';
import { run } from './shell.mjs';

let busy = 0;

function begin() {
  if (busy++ === 0) console.log('[watch] build started');
}

function end() {
  if (--busy === 0) console.log('[watch] build finished');
}

function print(severity, { text, location }) {
  const { file = 'scripts/build.mjs', line = 1, column = 0 } = location ?? {};
  console.log(`${file}:${line}:${column + 1}: ${severity}: ${text}`);
}

const script = (...args) =>
  run(process.execPath, args, { quiet: true }).catch((error) => print('error', { text: error.message }));

/** @param after What to do after each build that succeeds. */
const reporter = (after) => ({
  name: 'report',
  setup(bundler) {
    bundler.onStart(begin);
    bundler.onEnd(async ({ errors, warnings }) => {
      for (const error of errors) print('error', error);
      for (const warning of warnings) print('warning', warning);
      if (errors.length === 0) await after?.();
      end();
    });
  },
});

export async function watchBundles(bundles) {
  mkdirSync('dist', { recursive: true });
  const writeSchema = () => script('--import', 'tsx', 'scripts/write-schema.ts');
  const contexts = await Promise.all(
    bundles.map((options) =>
      context({
        ...options,
        minify: false,
        logLevel: 'silent',
        // The webview's security policy lets it fetch no map.
        sourcemap: options.platform === 'node' ? 'linked' : 'inline',
        // The split bundle holds the kinds, from which the schema comes.
        plugins: [...(options.plugins ?? []), reporter(options.splitting ? writeSchema : undefined)],
      }),
    ),
  );
  await Promise.all(contexts.map((each) => each.watch()));
  // This rewrites a module that the bundles import, so they follow.
  watch('src/numerics/kernels/assembly', () => script('scripts/build-kernels.mjs'));
}
