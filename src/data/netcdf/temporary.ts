import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Lends a path in a private folder, which is removed afterwards. */
export async function withTemporaryPath<Result>(use: (path: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'reperr-netcdf-'));
  try {
    return await use(join(folder, 'file.nc'));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
