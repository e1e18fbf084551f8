/** The one way in which an experiment finds files. It keeps to the trusted folders, and notes what it found. */
import { realpath, stat } from 'node:fs/promises';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { DataError, type DataFile } from './data-file';
import { DATA_LIMITS } from './limits';
import { describeSystemError } from './system-error';

export interface AccessOptions {
  /** Relative paths start here. */
  folder?: string;
  /** If given, nothing outside these folders is read, not through links either. */
  roots?: string[];
}

const GLOB = /[*?[{]/;
const collator = () => new Intl.Collator('en', { numeric: true });
const forward = (path: string) => path.replaceAll(sep, '/');

function isInside(root: string, path: string): boolean {
  const way = relative(root, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The folder before the first wildcard, and the rest. */
function splitGlob(pattern: string): [base: string, rest: string] {
  const cut = pattern.lastIndexOf('/', pattern.search(GLOB)) + 1;
  return [pattern.slice(0, cut), pattern.slice(cut)];
}

export class FileAccess {
  /** Every file handed out, by path. */
  readonly used = new Map<string, DataFile>();
  /** Where a change would alter the result: a folder, and a name or glob in it. */
  readonly watched = new Map<string, { folder: string; pattern: string }>();
  /** The files of each pattern, as it is written. */
  readonly matches = new Map<string, DataFile[]>();
  /** The number of rows of each file of observations that was read, by path. */
  readonly rows = new Map<string, number>();
  private readonly found = new Map<string, Promise<DataFile[]>>();

  constructor(private readonly options: AccessOptions) {}

  /** The files of the experiment's `data.FIELD`, each once: in the order given, and a glob's by name. */
  find(patterns: readonly string[], field = 'files'): Promise<DataFile[]> {
    const key = JSON.stringify([patterns, field]);
    const files = this.found.get(key) ?? this.findAll(patterns, field);
    this.found.set(key, files);
    return files;
  }

  /** A file that goes with another and is known by its name, if it is there. */
  async beside(file: DataFile, name: string): Promise<DataFile | undefined> {
    return this.describe(resolve(file.path, '..', name), 'files');
  }

  private async findAll(patterns: readonly string[], field: string): Promise<DataFile[]> {
    const files = new Map<string, DataFile>();
    for (const [index, pattern] of patterns.entries()) {
      const matched = await this.expand(pattern, `${field}.${index}`);
      this.matches.set(pattern, matched);
      for (const file of matched) {
        // By real path, so that a link or a second spelling does not count its rows twice.
        const real = await realpath(file.path);
        if (!files.has(real)) files.set(real, file);
      }
    }
    return [...files.values()];
  }

  private async expand(written: string, field: string): Promise<DataFile[]> {
    const refuse = (cause: string, fix: string) => new DataError(written, cause, fix, { field });
    const pattern = written.replaceAll('\\', '/');
    const { folder } = this.options;
    if (folder === undefined && !isAbsolute(pattern)) {
      throw refuse(
        'The experiment has no folder for this path to start from.',
        'Save it, or give an absolute path.',
      );
    }
    for (const spelling of new Set([written, pattern])) {
      const file = await this.describe(resolve(folder ?? '', spelling), field);
      if (file) return [file];
    }
    if (!GLOB.test(pattern)) throw refuse('There is no such file.', 'Paths are relative to the experiment.');
    const [base, rest] = splitGlob(pattern);
    const cwd = resolve(folder ?? '', base);
    await this.allow(cwd, field);
    if (this.options.roots && rest.includes('..'))
      throw refuse('Restricted Mode allows no .. after a wildcard.', 'Trust the workspace.');
    this.watched.set(cwd + rest, { folder: cwd, pattern: rest });
    const { glob } = await import('tinyglobby');
    const paths = await glob(rest, { cwd, absolute: true, expandDirectories: false });
    if (paths.length === 0) throw refuse('No file matches.', 'Paths are relative to the experiment.');
    if (paths.length > DATA_LIMITS.files) {
      throw refuse(
        `${paths.length} files match, past the limit of ${DATA_LIMITS.files}.`,
        'Narrow the pattern.',
      );
    }
    const files = await Promise.all(
      paths.sort(collator().compare).map((path) => this.describe(resolve(path), field)),
    );
    return files.filter((file) => file !== undefined);
  }

  private nameOf(path: string): string {
    return forward(this.options.folder === undefined ? path : relative(this.options.folder, path));
  }

  private async allow(path: string, field: string): Promise<void> {
    const { roots } = this.options;
    if (!roots) return;
    const real = (each: string) => realpath(each).catch(() => each);
    const [target, ...allowed] = await Promise.all([path, ...roots].map(real));
    if (allowed.some((root) => isInside(root, target))) return;
    const cause = 'In Restricted Mode no file outside the workspace is read.';
    throw new DataError(this.nameOf(path), cause, 'Trust the workspace, or copy the file into it.', {
      field,
    });
  }

  private async describe(path: string, field: string): Promise<DataFile | undefined> {
    await this.allow(path, field);
    const name = this.nameOf(path);
    this.watched.set(path, { folder: resolve(path, '..'), pattern: relative(resolve(path, '..'), path) });
    let status;
    try {
      status = await stat(path);
    } catch (error) {
      if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
      throw new DataError(
        name,
        `The file cannot be read: ${describeSystemError(error)}.`,
        'Check its path.',
        { field },
      );
    }
    if (!status.isFile()) {
      const fix = status.isDirectory()
        ? `Name the files in it, as in "${name}/*.nc".`
        : 'Save the data to a file.';
      throw new DataError(name, `This is ${status.isDirectory() ? 'a folder, ' : ''}not a plain file.`, fix, {
        field,
      });
    }
    const file = {
      path,
      name,
      size: status.size,
      stamp: `${status.size}:${status.mtimeMs}:${status.ctimeMs}`,
    };
    this.used.set(path, file);
    return file;
  }
}
