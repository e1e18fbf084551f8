// Packs the extension once for all the editor tests.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeVsix } from '../../../scripts/lib/project.mjs';

export default async function setup(project) {
  const folder = await mkdtemp(join(tmpdir(), 'reperr-vsix-'));
  project.provide('vsix', await writeVsix(join(folder, 'reperr.vsix')));
  return () => rm(folder, { recursive: true });
}
