/** Private folders that outlive neither an interrupt nor their thread. */
import { mkdtempSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  BroadcastChannel,
  getEnvironmentData,
  isMainThread,
  setEnvironmentData,
  threadId,
  type Worker,
} from 'node:worker_threads';
import { DataError } from './data-file';
import { describeSystemError } from './system-error';

/** Names the channel, and tells a thread that the main one is listening. */
const KEEPER = 'reperr-temporary-folders';

interface Loan {
  folder: string;
  end(): Promise<void> | void;
}

type Request = { type: 'borrow'; thread: number; id: string } | { type: 'return'; id: string };
type Answer = { type: 'lent'; id: string; folder: string } | { type: 'failed'; id: string; reason: string };

export function unusableFolder(reason: string): DataError {
  const variable = process.platform === 'win32' ? 'TEMP' : 'TMPDIR';
  const cause = `The temporary folder cannot be written to: ${reason}.`;
  return new DataError(tmpdir(), cause, `Set ${variable} to a folder of yours that has room.`);
}

function listen(receive: (message: Request | Answer) => void): BroadcastChannel {
  const channel = new BroadcastChannel(KEEPER);
  channel.onmessage = (event) => receive((event as { data: Request | Answer }).data);
  return channel;
}

/** A signal that is listened for waits for the event loop, so this listens only while the folder exists. */
async function makeFolder(): Promise<Loan> {
  const { onExit } = await import('signal-exit');
  const everything = { recursive: true, force: true, maxRetries: 3 };
  let folder: string | undefined;
  const forget = onExit(() => void (folder && rmSync(folder, everything)));
  try {
    const made = (folder = mkdtempSync(join(tmpdir(), 'reperr-')));
    return { folder, end: () => rm(made, everything).finally(forget) };
  } catch (error) {
    forget();
    throw error;
  }
}

let borrowed = 0;

function borrowFolder(): Promise<Loan> {
  const id = `${threadId} ${borrowed++}`;
  return new Promise((resolve, reject) => {
    const channel = listen((message) => {
      if (message.id !== id) return;
      if (message.type === 'lent')
        return resolve({ folder: message.folder, end: () => giveBack(message.folder) });
      channel.close();
      if (message.type === 'failed') reject(unusableFolder(message.reason));
    });
    const giveBack = async (folder: string) => {
      await rm(folder, { recursive: true, force: true });
      channel.postMessage({ type: 'return', id } satisfies Request);
      channel.close();
    };
    channel.postMessage({ type: 'borrow', thread: threadId, id } satisfies Request);
  });
}

/**
 * Only the main thread hears a signal, and a thread that is terminated runs no `finally`. So the main thread
 * makes and removes the folders of the threads that start after this call.
 */
export function keepFoldersForThreads(): void {
  if (!isMainThread || getEnvironmentData(KEEPER)) return;
  setEnvironmentData(KEEPER, true);
  const loans = new Map<string, { thread: number; loan: Promise<Loan> }>();
  const end = (id: string) => {
    loans
      .get(id)
      ?.loan.then((loan) => loan.end())
      .catch(() => undefined);
    loans.delete(id);
  };
  const channel = listen((message) => {
    const { id } = message;
    if (message.type !== 'borrow') return end(id);
    const loan = makeFolder();
    loans.set(id, { thread: message.thread, loan });
    loan.then(
      ({ folder }) => channel.postMessage({ type: 'lent', id, folder } satisfies Answer),
      (error) =>
        channel.postMessage({ type: 'failed', id, reason: describeSystemError(error) } satisfies Answer),
    );
  });
  channel.unref();
  process.on('worker', (worker: Worker) => {
    const ended = worker.threadId;
    worker.once('exit', () => loans.forEach(({ thread }, id) => thread === ended && end(id)));
  });
}

/** Lends a private folder, which is removed afterwards. */
export async function withTemporaryFolder<Result>(use: (folder: string) => Promise<Result>): Promise<Result> {
  const loan = await (!isMainThread && getEnvironmentData(KEEPER)
    ? borrowFolder()
    : makeFolder().catch((error: unknown) => Promise.reject(unusableFolder(describeSystemError(error)))));
  try {
    return await use(loan.folder);
  } finally {
    await loan.end();
  }
}
