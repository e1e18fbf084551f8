/** What a gridded file is read as. */
import type { DataFile } from '../../data/data-file';
import type { FileAccess } from '../../data/file-access';
import { openGrid, readingOfGrid } from '../../data/grids/open';
import type { GridRequest } from '../../data/grids/request';
import { readTable } from '../../kinds/shared/what-was-read';
import type { Preview } from './preview';

type Content = Omit<Preview, 'title'>;

/** Undefined if the file holds no map. */
export async function previewGridFile(file: DataFile, access: FileAccess): Promise<Content | undefined> {
  const reading = await readingOfGrid(file, access);
  if (!reading) return undefined;
  const { rows, firstValues, warnings } = reading;
  const corner = {
    id: 'first-values',
    title: 'First values',
    caption: 'A corner of the first sample. A dash is a missing value.',
    columns: [{ label: 'Row' }, ...(firstValues.at(0) ?? []).map((_, i) => ({ label: `Column ${i}` }))],
    rows: firstValues.map((values, i) => [
      i,
      ...values.map((value) => (Number.isFinite(value) ? value : null)),
    ]),
  };
  return { findings: [], warnings, tables: [readTable(rows), corner] };
}

export async function previewGrid(request: GridRequest, access: FileAccess): Promise<Content> {
  const { reading, warnings } = await openGrid(request, access);
  return { findings: [], warnings, tables: [readTable(reading)] };
}
