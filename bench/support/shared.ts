import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** The path of a public data file, if the folder of such files lies beside the project. */
export function publicData(name: string): string | undefined {
  const path = fileURLToPath(new URL(`../../../shared/data/${name}`, import.meta.url));
  return existsSync(path) ? path : undefined;
}
