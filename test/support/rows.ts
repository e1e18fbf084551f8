import { FileAccess } from '../../src/data/file-access';
import { rowContext } from '../../src/kinds/shared/rows';
import { eachFile, startPass } from '../../src/observations/source';
import { scratchFolder } from './scratch';

export const contextFor = (files) =>
  rowContext({
    access: new FileAccess({ folder: scratchFolder(files) }),
    progress() {},
  });

/** Every file's rows, as `observations` hands them over. */
export async function openAll(files, source = {}) {
  const opened = [];
  const pass = startPass({ ...source, data: { files: Object.keys(files), ...source.data } });
  for await (const file of eachFile(pass, contextFor(files))) opened.push(file);
  return opened;
}

export const column = (rows, name) => [...rows.numbers(name)];

export function namesOf(rows, name) {
  const { codes, names } = rows.labels(name);
  return Array.from(codes, (code) => names[code]);
}
