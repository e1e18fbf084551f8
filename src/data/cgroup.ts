/** The limits that Linux's control groups, of version 1 or 2, put on this process. */
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';

/** What a process can learn of its surroundings. Tests make one up. */
export interface System {
  /** The text of a file under /proc or /sys; empty if there is none. */
  read(path: string): string;
  env: Record<string, string | undefined>;
}

export const thisSystem: System = {
  read(path) {
    try {
      return process.platform === 'linux' ? readFileSync(path, 'utf8') : '';
    } catch {
      return '';
    }
  },
  env: process.env,
};

/** A limit that is absent, "max" or -1 is none. */
export const limitOf = (value: string | number | undefined): number =>
  Number(value) > 0 ? Number(value) : Infinity;

/** The process's own group and those above it, since a scheduler limits the job and runs it in a subgroup. */
function foldersOf(system: System, controller: string): string[] {
  const groups = [...system.read('/proc/self/cgroup').matchAll(/^\d+:([^:]*):(.*)$/gm)];
  const mounts = system
    .read('/proc/self/mountinfo')
    .matchAll(/^(?:\S+ ){3}(\S+) (\S+) .* - (cgroup2?) \S+ (\S+)$/gm);
  return [...mounts].flatMap(([, root, mount, type, options]) => {
    const name = type === 'cgroup2' ? '' : controller;
    if (name && !options.split(',').includes(name)) return [];
    const group = groups.find(([, controllers]) => controllers.split(',').includes(name))?.[2];
    if (group === undefined) return [];
    // A container mounts its own group, and may see a path that lies outside it.
    const steps = posix.relative(root, group).split('/').filter(Boolean);
    const inside = steps.includes('..') ? [] : steps;
    return [mount, ...inside.map((_, i) => posix.join(mount, ...inside.slice(0, i + 1)))];
  });
}

/** In bytes. Past `memory.high` a process is not killed, but it crawls. */
export function cgroupMemory(system: System): number {
  return Math.min(
    ...foldersOf(system, 'memory').flatMap((folder) =>
      ['memory.max', 'memory.high', 'memory.limit_in_bytes'].map((name) =>
        limitOf(system.read(`${folder}/${name}`)),
      ),
    ),
  );
}

/** The quota of processor time, in processors. It need not be whole. */
export function cgroupProcessors(system: System): number {
  return Math.min(
    ...foldersOf(system, 'cpu').map((folder) => {
      const read = (name: string) => system.read(`${folder}/${name}`);
      const text = read('cpu.max') || `${read('cpu.cfs_quota_us')} ${read('cpu.cfs_period_us')}`;
      const [quota, period] = text.trim().split(/\s+/).map(Number);
      return limitOf(quota / period);
    }),
  );
}
