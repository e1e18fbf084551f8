/** What a path in an experiment may hold besides names: the home folder, environment variables and wildcards. */
import { stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { resolve } from 'node:path';

const HOME = /^~(?=[/\\]|$)/;
const VARIABLE = /\$\{([a-z_]\w*)\}|\$([a-z_]\w*)|%([a-z_]\w*)%/gi;

/** Stands for the folder of the examples that ship with the workbench. */
export const SHIPPED = '$REPERR_EXAMPLES';

export const GLOB = /[*?[{]/;

export const usesEnvironment = (path: string) => HOME.test(path) || path.search(VARIABLE) >= 0;

/** With ~ and each $NAME, ${NAME} or %NAME% filled in; or the name of a variable that has no value. */
export function expandPath(path: string): string | { unset: string } {
  let unset: string | undefined;
  const expanded = path
    .replace(HOME, '')
    .replace(VARIABLE, (_, braced?: string, bare?: string, dos?: string) => {
      const name = braced ?? bare ?? dos ?? '';
      const value = Object.hasOwn(process.env, name) ? process.env[name] : undefined;
      if (!value) unset ??= name;
      return value ?? '';
    });
  return unset === undefined ? (HOME.test(path) ? homedir() : '') + expanded : { unset };
}

const isFolder = async (path: string) => (await stat(path).catch(() => undefined))?.isDirectory() ?? false;

/** The folder before the first wildcard, and the rest. A folder that is there by its very name has no wildcard. */
export async function splitGlob(pattern: string, from: string): Promise<[base: string, rest: string]> {
  const names = pattern.split('/');
  let fixed = 0;
  while (fixed < names.length - 1) {
    if (GLOB.test(names[fixed]) && !(await isFolder(resolve(from, names.slice(0, fixed + 1).join('/')))))
      break;
    fixed++;
  }
  return [
    names
      .slice(0, fixed)
      .map((name) => `${name}/`)
      .join(''),
    names.slice(fixed).join('/'),
  ];
}

/** Absolute paths. If brackets match nothing as wildcards, they are taken as part of the name. */
export async function matchGlob(pattern: string, cwd: string): Promise<string[]> {
  const { glob } = await import('tinyglobby');
  for (const each of new Set([pattern, pattern.replace(/[[\]{}()!+@|]/g, '\\$&')])) {
    const paths = await glob(each, { cwd, absolute: true, expandDirectories: false });
    if (paths.length > 0) return paths;
  }
  return [];
}
