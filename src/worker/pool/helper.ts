/** The entry of a pool's thread: it takes items from each job that it is invited to, until none is left. */
import { parentPort, workerData } from 'node:worker_threads';
import { heedAddressLimit } from '../../data/address-space';
import { dataCache } from '../../data/cache';
import { FileAccess } from '../../data/file-access';
import { timeSpared, workCache } from '../../engine/reuse';
import { findTask } from '../../engine/tasks';
import { Board } from './board';
import type { HelperData, Invitation, Report } from './protocol';

heedAddressLimit();
const { thread, budgets } = workerData as HelperData;
dataCache.budget = budgets.data;
workCache.budget = budgets.work;

const send = (report: Report, spent: Float64Array[] = []) =>
  parentPort?.postMessage(
    report,
    spent.map(({ buffer }) => buffer as ArrayBuffer),
  );

async function help({
  id,
  task: name,
  kind,
  input,
  cells,
  window,
  access: options,
}: Invitation): Promise<void> {
  const board = new Board(cells, window, thread);
  const task = await findTask(name, kind);
  const access = new FileAccess(options);
  for (let index = board.claim(); index !== 'none'; index = board.claim()) {
    if (index === 'later') {
      board.awaitRoom();
      continue;
    }
    const [item, before, meter] = [index, timeSpared(access), board.meter()];
    const progress = (fraction: number) => {
      if (board.over) throw new Error('Cancelled.');
      meter(fraction);
    };
    try {
      const done = await access.record(() => task.run(input as never, item, { access, progress }));
      meter(1);
      send({ id, index, done: { ...done, spared: timeSpared(access) - before } }, task.spent?.(done.value));
    } catch {
      send({ id, index });
    }
  }
}

let queue = Promise.resolve();
parentPort?.on('message', (invitation: Invitation) => {
  queue = queue.then(() => help(invitation));
});
