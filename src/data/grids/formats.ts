/** The formats of gridded files. */
import { readHead } from '../bytes';
import type { DataFile } from '../data-file';
import { isNetcdf } from '../observations/formats';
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

/** A bulletin's heading may come before the mark, whose eighth byte is the edition. */
function isGrib(head: Buffer): boolean {
  const mark = head.subarray(0, 256).indexOf('GRIB');
  return mark >= 0 && [1, 2].includes(head[mark + 7]);
}

const isHdf4 = (head: Buffer) => head.toString('hex', 0, 4) === '0e031301';

/** Formats that have no reader, each with a command that converts it. */
const UNREADABLE = [
  { name: 'a GRIB', recognises: isGrib, command: 'cdo -f nc4 copy' },
  { name: 'an HDF4', recognises: isHdf4, command: 'h4tonccf' },
];

async function formatOf(file: DataFile): Promise<GridFormat> {
  const head = await readHead(file);
  const format = FORMATS.find((each) => each.recognises(head));
  if (format) return format;
  const unreadable = UNREADABLE.find((each) => each.recognises(head));
  if (!unreadable) return TABLE;
  throw refusal(
    'files',
    `This is ${unreadable.name} file, which cannot be read.`,
    `Convert it to NetCDF, as with "${unreadable.command}".`,
    file.name,
  );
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
