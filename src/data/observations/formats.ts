import type { Reader } from './reader';

interface Format {
  recognises(head: Buffer): boolean;
  load(): Promise<{ default: Reader }>;
}

export const isNetcdf = (head: Buffer) => /^(CDF[^\t -~]|\x89HDF)/.test(head.toString('latin1', 0, 4));

/**
 * The word stands alone on the first line or in the first Fortran record, whose length of 12 reads as a form
 * feed. Dropping NUL bytes lets this see through UTF-16, and through the rest of that length.
 */
const isDart = (head: Buffer) =>
  /^[\s\xbb\xbf\xef\xfe\xff]*obs_sequence[ \t]*([\r\n\f]|$)/i.test(
    head.toString('latin1', 0, 256).replaceAll('\0', ''),
  );

/** The first that recognises a file's start reads it. Each loads on first use. */
export const FORMATS: Format[] = [
  { recognises: isNetcdf, load: () => import('./netcdf') },
  { recognises: isDart, load: () => import('./dart') },
  { recognises: () => true, load: () => import('./table') },
];
