import { mkdtempSync, rmSync } from 'node:fs';

/** Lends a new folder whose path starts with `prefix`, and removes it afterwards or on an interrupt. */
export async function withTemporaryFolder(prefix, use) {
  // The scripts that import this file start before any package is installed.
  const { onExit } = await import('signal-exit');
  const folder = mkdtempSync(prefix);
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  const forget = onExit(remove);
  try {
    return await use(folder);
  } finally {
    remove();
    forget();
  }
}
