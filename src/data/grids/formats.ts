/** The formats of gridded files. */
import { readHead } from '../bytes';
import type { DataFile } from '../data-file';
import { isNetcdf } from '../observations/formats';
import { refuseUnreadable } from '../unreadable';
import type { GridReader } from './reader';
import { refusal } from './request';

interface GridFormat {
  /** Its files, as a message speaks of them. */
  plural: string;
  recognises(head: Buffer): boolean;
  load(): Promise<{ default: GridReader }>;
}

const TABLE: GridFormat = { plural: 'tables', recognises: () => true, load: () => import('./table') };

/** The first that recognises a file's start reads it, and any other file is a table. Each loads on first use. */
const FORMATS: GridFormat[] = [
  { plural: 'NetCDF files', recognises: isNetcdf, load: () => import('./netcdf') },
];

async function formatOf(file: DataFile): Promise<GridFormat> {
  const head = await readHead(file);
  const format = FORMATS.find((each) => each.recognises(head));
  if (format) return format;
  refuseUnreadable(file, head);
  return TABLE;
}

/** The reader of the files, which must all be of one format. */
export async function readerOf([first, ...others]: DataFile[]): Promise<GridReader> {
  const format = await formatOf(first);
  for (const file of others) {
    const other = await formatOf(file);
    if (other === format) continue;
    const both = [...FORMATS, TABLE].filter((each) => each === format || each === other);
    const cause = `${both.map(({ plural }) => plural).join(' and ')} cannot be mixed.`;
    throw refusal('files', cause, 'Give files of one format.', file.name);
  }
  return (await format.load()).default;
}
