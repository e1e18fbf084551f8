/** The one way in which an experiment finds files. It keeps to the trusted folders, and notes what it found. */
import type { Stats } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { DataError, type DataFile } from './data-file';
import { digest } from './hash';
import { DATA_LIMITS } from './limits';
import { expandPath, GLOB, matchGlob, SHIPPED, splitGlob, usesEnvironment } from './paths';
import { examplesFolder, formerExample, lastingName, shippedPath } from './shipped';
import { describeSystemError } from './system-error';

export interface AccessOptions {
  /** Relative paths start here. */
  folder?: string;
  /** If given, nothing outside these folders is read, not through links either. */
  roots?: string[];
}

type Refuse = (cause: string, fix: string) => DataError;

type Question = { patterns: readonly string[]; field: string } | { file: DataFile; name: string };

/** What a piece of work asked of the disk, and was told. Plain data, so that it can be kept or cross threads. */
export interface Journal {
  asked: Map<string, { question: Question; answer: string }>;
  rows: Map<string, number>;
}

const signatures = new WeakMap<DataFile[], string>();

/** Short, since a list of many files is noted for each of them. */
function signatureOf(files: DataFile[]): string {
  const signature = signatures.get(files) ?? digest(JSON.stringify(files));
  signatures.set(files, signature);
  return signature;
}

const stampOf = ({ size, mtimeMs, ctimeMs }: Stats) => `${size}:${mtimeMs}:${ctimeMs}`;
const collator = () => new Intl.Collator('en', { numeric: true });
const forward = (path: string) => path.replaceAll(sep, '/');

function isInside(root: string, path: string): boolean {
  const way = relative(root, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export class FileAccess {
  /** Every file handed out, by path, as it was first found. */
  readonly used = new Map<string, DataFile>();
  /** Where a change would alter the result: a folder, and a name or glob in it. */
  readonly watched = new Map<string, { folder: string; pattern: string }>();
  /** The files of each pattern, as it is written. */
  readonly matches = new Map<string, DataFile[]>();
  /** The number of rows of each file of observations that was read, by path. */
  readonly rows = new Map<string, number>();
  private readonly found = new Map<string, Promise<DataFile[]>>();

  /** Those of the pieces of work under way, each inside the one before. */
  private readonly journals: Journal[] = [];

  constructor(readonly options: AccessOptions) {}

  /** The files of the experiment's `data.FIELD`, each once: in the order given, and a glob's by name. */
  find(patterns: readonly string[], field = 'files'): Promise<DataFile[]> {
    return this.ask({ patterns, field });
  }

  /** A file that goes with another and is known by its name, if it is there. */
  async beside(file: DataFile, name: string): Promise<DataFile | undefined> {
    return (await this.ask({ file, name })).at(0);
  }

  noteRows(path: string, count: number): void {
    this.rows.set(path, count);
    for (const { rows } of this.journals) rows.set(path, count);
  }

  async record<T>(work: () => T | Promise<T>): Promise<{ value: T; journal: Journal }> {
    const journal: Journal = { asked: new Map(), rows: new Map() };
    this.journals.push(journal);
    try {
      return { value: await work(), journal };
    } finally {
      this.journals.pop();
    }
  }

  /** Asks a journal's questions again. If every answer is the same, its work still holds. */
  async confirms({ asked, rows }: Journal): Promise<boolean> {
    for (const { question, answer } of asked.values()) {
      const files = await this.ask(question).catch(() => undefined);
      if (!files || signatureOf(files) !== answer) return false;
    }
    for (const [path, count] of rows) this.noteRows(path, count);
    return true;
  }

  /** By path. They are found side by side, so the order of `used` is chance. */
  usedInOrder(): DataFile[] {
    return [...this.used.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  /** Refuses if a file is no longer as it was found: what was read of it may be half old and half new. */
  async checkUnchanged(): Promise<void> {
    const files = this.usedInOrder();
    const stamps = await Promise.all(files.map(({ path }) => stat(path).then(stampOf, () => undefined)));
    const index = files.findIndex(({ stamp }, i) => stamp !== stamps[i]);
    if (index < 0) return;
    const cause = `The file ${stamps[index] ? 'changed' : 'was removed'} during the run.`;
    throw new DataError(files[index].name, cause, 'Run again once it is whole.');
  }

  private async ask(question: Question): Promise<DataFile[]> {
    const key = JSON.stringify(question);
    const answer = this.found.get(key) ?? this.answer(question);
    this.found.set(key, answer);
    const files = await answer;
    for (const { asked } of this.journals) asked.set(key, { question, answer: signatureOf(files) });
    return files;
  }

  private async answer(question: Question): Promise<DataFile[]> {
    if ('patterns' in question) return this.findAll(question.patterns, question.field);
    const file = await this.describe(resolve(question.file.path, '..', question.name), 'files');
    return file ? [file] : [];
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
    const shipped = shippedPath(written);
    if (shipped) return this.matchShipped(shipped, field, refuse);
    // A name may hold a $, so the path as it is written comes first.
    const found = await this.match(written, field, refuse);
    if (found.length > 0) return found;
    const lasting = lastingName(written);
    if (lasting) throw formerExample(written, lasting, field);
    if (this.options.roots && usesEnvironment(written))
      throw refuse(
        'In Restricted Mode, ~ and environment variables are not filled in.',
        'Trust the workspace, or give a path inside it.',
      );
    const path = expandPath(written);
    if (typeof path !== 'string')
      throw refuse(
        `The environment variable ${path.unset} is not set, or is empty.`,
        'Set it before starting reperr or VS Code, or write the path out.',
      );
    const expanded = path === written ? [] : await this.match(path, field, refuse);
    if (expanded.length > 0) return expanded;
    if (this.options.folder === undefined && !isAbsolute(path.replaceAll('\\', '/')))
      throw refuse(
        'The experiment has no folder for this path to start from.',
        'Save it, or give an absolute path.',
      );
    const where = path === written ? 'Paths are relative to the experiment.' : `The path stands for ${path}.`;
    throw refuse(GLOB.test(path) ? 'No file matches.' : 'There is no such file.', where);
  }

  private async matchShipped(path: string, field: string, refuse: Refuse): Promise<DataFile[]> {
    const files = await this.match(path, field, refuse);
    if (files.length === 0)
      throw refuse('The examples have no such file.', `They are in ${examplesFolder()}.`);
    return files.map((file) => ({
      ...file,
      name: `${SHIPPED}/${forward(relative(examplesFolder(), file.path))}`,
    }));
  }

  /** The file with this very name; failing that, those that it matches as a glob. */
  private async match(path: string, field: string, refuse: Refuse): Promise<DataFile[]> {
    const { folder, roots } = this.options;
    const pattern = path.replaceAll('\\', '/');
    if (folder === undefined && !isAbsolute(pattern)) return [];
    for (const spelling of new Set([path, pattern])) {
      const file = await this.describe(resolve(folder ?? '', spelling), field);
      if (file) return [file];
    }
    if (!GLOB.test(pattern)) return [];
    const [base, rest] = await splitGlob(pattern, folder ?? '');
    const cwd = resolve(folder ?? '', base);
    await this.allow(cwd, field);
    if (roots && rest.includes('..'))
      throw refuse('Restricted Mode allows no .. after a wildcard.', 'Trust the workspace.');
    this.watched.set(cwd + rest, { folder: cwd, pattern: rest });
    const paths = await matchGlob(rest, cwd);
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
    const file = { path, name, size: status.size, stamp: stampOf(status) };
    if (!this.used.has(path)) this.used.set(path, file);
    return file;
  }
}
