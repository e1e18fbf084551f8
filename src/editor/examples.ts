/** Where the copy of an example goes. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { SUFFIX } from '../assist/examples';

/** A path for a copy of an example that is neither on disk nor among those taken. */
export function freePath(folder: string, name: string, taken: ReadonlySet<string | undefined>): string {
  for (let copy = 1; ; copy++) {
    const path = join(folder, `${name}${copy > 1 ? `-${copy}` : ''}${SUFFIX}`);
    if (!taken.has(path) && !existsSync(path)) return path;
  }
}
