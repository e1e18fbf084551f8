/** The examples' own data, under a name that holds wherever the workbench is installed, and through its updates. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DataError } from './data-file';
import { SHIPPED } from './paths';

/** Bundled code lies one folder below the package, and this source two. */
export function examplesFolder(): string {
  const [built, source] = ['../examples', '../../examples'].map((way) =>
    fileURLToPath(new URL(way, import.meta.url)),
  );
  return existsSync(built) ? built : source;
}

/** Where a path that starts with the examples' name leads. Undefined for any other. */
export const shippedPath = (written: string): string | undefined =>
  written.startsWith(`${SHIPPED}/`) ? join(examplesFolder(), written.slice(SHIPPED.length)) : undefined;

const IN_AN_EXTENSION = /(?:^|[/\\])reperr\.reperr-\d[^/\\]*[/\\]examples[/\\]data[/\\]([^/\\]+)$/;

/** For a path into the data of some installed version, the lasting name of this version's file, if it has one. */
export function lastingName(path: string): string | undefined {
  const name = IN_AN_EXTENSION.exec(path)?.[1];
  return name && existsSync(join(examplesFolder(), 'data', name)) ? `${SHIPPED}/data/${name}` : undefined;
}

/** The file of this version may hold other numbers, so it is offered, and not read in silence. */
export const formerExample = (written: string, lasting: string, field: string): DataError =>
  new DataError(
    written,
    "This is an example's data, in the folder of a version of the extension that is gone.",
    `Write "${lasting}" for this version's file of that name, which holds through updates.`,
    { field, replacement: JSON.stringify(lasting) },
  );
