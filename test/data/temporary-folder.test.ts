import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/scratch';

/** A thread writes into a folder, and holds it until the program is given a line: finish or terminate. */
const PROGRAM = `
  import { once } from 'node:events';
  import { writeFileSync, writeSync } from 'node:fs';
  import { isMainThread, parentPort, Worker } from 'node:worker_threads';
  import { keepFoldersForThreads, withTemporaryFolder } from './src/data/temporary-folder';
  if (isMainThread) {
    keepFoldersForThreads();
    const worker = new Worker(__filename);
    process.stdin.on('data', (line) => (String(line) === 'finish' ? worker.postMessage('') : worker.terminate()));
  } else {
    withTemporaryFolder(async (folder) => {
      writeFileSync(folder + '/file', 'content');
      writeSync(1, 'holding');
      await once(parentPort, 'message');
    }).catch((error) => writeSync(1, error.message));
  }`;

function start(temporary = 'tmp') {
  const cwd = scratchFolder();
  const outfile = join(cwd, 'program.cjs');
  buildSync({ stdin: { contents: PROGRAM, resolveDir: '.' }, bundle: true, platform: 'node', outfile });
  mkdirSync(join(cwd, 'tmp'));
  const child = spawn(process.execPath, [outfile], { env: { ...process.env, TMPDIR: join(cwd, temporary) } });
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, said: once(child.stdout, 'data').then(String), left: () => readdirSync(join(cwd, 'tmp')) };
}

describe.skipIf(process.platform === 'win32')("a thread's folder", () => {
  test.each(['SIGINT', 'SIGTERM'])('is removed on %s', async (signal) => {
    const { child, said, left } = start();
    expect([await said, left().length]).toEqual(['holding', 1]);
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expect(left()).toEqual([]);
  });

  test.each(['finish', 'terminate'])('is removed on %s, while the program goes on', async (line) => {
    const { child, said, left } = start();
    expect([await said, left().length]).toEqual(['holding', 1]);
    child.stdin.write(line);
    await expect.poll(left, { timeout: 20_000 }).toEqual([]);
    child.stdin.end();
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  test('that cannot be made is an error in the thread', async () => {
    expect(await start('absent').said).toContain(
      'absent: The temporary folder cannot be written to: there is no such file or folder.',
    );
  });
});
