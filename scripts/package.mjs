// Builds the extension and writes its .vsix.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, writeVsix } from './lib/project.mjs';
import { main, ROOT } from './lib/shell.mjs';

await main(async () => {
  const { name, version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  await build();
  console.log(await writeVsix(join(ROOT, `${name}-${version}.vsix`)));
});
