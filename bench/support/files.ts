import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onExit } from 'signal-exit';

const folder = mkdtempSync(join(tmpdir(), 'reperr-bench-'));
onExit(() => rmSync(folder, { recursive: true, force: true }));

/** A path in a folder that is removed when the run ends. */
export function temporaryPath(name: string): string {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  return path;
}

/** Writes text or bytes as they are, and anything else as JSON. Returns the path. */
export function temporaryFile(name: string, content: string | Uint8Array | object): string {
  const raw = typeof content === 'string' || content instanceof Uint8Array;
  const path = temporaryPath(name);
  writeFileSync(path, raw ? content : JSON.stringify(content));
  return path;
}
