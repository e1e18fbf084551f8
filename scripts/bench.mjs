// Builds, then runs the benchmarks whose names contain any of the arguments.
import { build } from './lib/project.mjs';
import { main, run } from './lib/shell.mjs';

await main(async () => {
  await build();
  await run(process.execPath, ['--import', 'tsx', 'bench/main.ts', ...process.argv.slice(2)]);
});
