/** What the kinds that read observations share in drafting an experiment and completing its names. */
import * as z from 'zod';
import type { DataFile } from '../../data/data-file';
import type { FileAccess } from '../../data/file-access';
import type { Observations, ReadOptions } from '../../data/observations/observations';
import type { Path } from '../../language/input-error';
import { valueAt } from '../../language/json-path';
import { observationDataField } from '../../language/schema/data';
import { VALUE_ROLES } from '../../observations/filter';
import { compareLabels } from '../../observations/labels';
import { describeFile, previewFile } from '../../observations/preview';
import type { Json } from '../../results/result';

const MOST_OFFERED = 2000;

interface DataDraft {
  /** The experiment's `data`. */
  section: Record<string, Json>;
  /** What it reads. Absent for a table whose columns the user has yet to name. */
  data?: Observations;
}

/** A `data` section for the file, with its columns guessed; undefined if it holds no observations. */
export async function draftData(file: DataFile, access: FileAccess): Promise<DataDraft | undefined> {
  const description = await describeFile(file);
  if (!description) return undefined;
  const columns = { ...description.mapped, ...description.guessed };
  const table = description.columns.length > 0;
  const options: ReadOptions = table ? { columns } : {};
  const data = await previewFile(file, options, access);
  if (!data && !table) return undefined;
  return { section: { files: [file.name], ...(table && { columns }) }, data };
}

/** The parts of a half-typed `data` that are valid. */
function writtenData(written: Json) {
  const fields = Object.entries(observationDataField('').shape).map(([key, field]) => [
    key,
    z.safeParse(field, valueAt(written, ['data', key])).data,
  ]);
  return Object.fromEntries(fields) as ReadOptions & { files?: string[] };
}

/** Column names under `data.columns`, and the first file's labels wherever a key is a role. */
export async function completeFromData(path: Path, written: Json, access: FileAccess): Promise<string[]> {
  const { files = [], ...options } = writtenData(written);
  const keys = path.flatMap((key) => String(key).split('.')).filter((key) => key !== 'sweep');
  const role = VALUE_ROLES.find((each) => keys.includes(each));
  // A run reports a file that is not there.
  const [file] = await access.find(files.slice(0, 1)).catch(() => []);
  if (!file) return [];
  if (keys[0] === 'data' && keys[1] === 'columns')
    return (await describeFile(file, { ...options, columns: undefined }))?.columns ?? [];
  const labels = role && (await previewFile(file, options, access))?.labels[role];
  return (labels?.names ?? []).slice(0, MOST_OFFERED).sort(compareLabels).map(String);
}
