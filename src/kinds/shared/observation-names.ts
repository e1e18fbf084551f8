/** The names from a file of observations that complete an experiment's text. */
import * as z from 'zod';
import type { FileAccess } from '../../data/file-access';
import type { ReadOptions } from '../../data/observations/observations';
import type { Path } from '../../language/input-error';
import { valueAt } from '../../language/json-path';
import { observationDataField } from '../../language/schema/data';
import { noProgress } from '../../numerics/progress';
import { VALUE_ROLES } from '../../observations/filter';
import { compareLabels } from '../../observations/labels';
import { describeFile, previewFile, unlessRefused } from '../../observations/preview';
import type { Json } from '../../results/result';

const MOST_OFFERED = 2000;

/** The parts of a half-typed `data` that are valid. */
function writtenData(written: Json) {
  const fields = Object.entries(observationDataField('').shape).map(([key, field]) => [
    key,
    z.safeParse(field, valueAt(written, ['data', key])).data,
  ]);
  return Object.fromEntries(fields) as ReadOptions & { files?: string[] };
}

/** Column names under `data.columns` and `data.extra`, and the first file's labels wherever a key is a role. */
export async function completeFromData(
  path: Path,
  written: Json,
  access: FileAccess,
  fixed: ReadOptions = {},
): Promise<string[]> {
  const { files = [], ...options } = { ...writtenData(written), ...fixed };
  const keys = path.flatMap((key) => String(key).split('.')).filter((key) => key !== 'sweep');
  const role = VALUE_ROLES.find((each) => keys.includes(each));
  // A run reports a file that is not there.
  const [file] = await access.find(files.slice(0, 1)).catch(() => []);
  if (!file) return [];
  if (keys[0] === 'data' && ['columns', 'extra'].includes(keys[1]))
    return (
      (await unlessRefused(describeFile(file, { ...options, columns: undefined, extra: undefined })))
        ?.columns ?? []
    );
  const labels =
    role && (await unlessRefused(previewFile(file, options, { access, progress: noProgress })))?.labels[role];
  return (labels?.names ?? []).slice(0, MOST_OFFERED).sort(compareLabels).map(String);
}
