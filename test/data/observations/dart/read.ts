import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FileAccess } from '../../../../src/data/file-access';
import { readObservations } from '../../../../src/data/observations/read';
import { scratchFolder } from '../../../support/scratch';

let written = 0;

/** Reads content as the engine would, format test and all. A new name each time keeps it from the cache. */
export async function read(content, options = {}, folder = scratchFolder()) {
  const name = `obs_seq.${written++}.final`;
  writeFileSync(join(folder, name), content);
  const access = new FileAccess({ folder });
  const [file] = await access.find([name]);
  return readObservations(file, options, { access, progress: () => undefined });
}
