import type { Task } from '../kinds/kind';
import { KINDS } from '../kinds/registry';
import { pointTask } from './points';

/** How another thread finds a task: among those of its kind, or else as the engine's own. */
export async function findTask(name: string, kind?: string): Promise<Task> {
  const tasks = kind === undefined ? [pointTask] : (await KINDS[kind]()).default.tasks;
  const task = tasks?.find((each) => each.name === name);
  if (!task) throw new Error(`The task "${name}" is not listed in its kind's tasks.`);
  return task;
}
