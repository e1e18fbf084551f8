/** How much memory this process was given. */
import { totalmem } from 'node:os';
import { cgroupMemory, limitOf, thisSystem, type System } from './cgroup';

const MEBIBYTE = 2 ** 20;

/** In bytes. Slurm counts in mebibytes, and 0 means the whole node. */
function slurmMemory({ env }: System): number {
  const processors = Number(env.SLURM_CPUS_PER_TASK ?? env.SLURM_CPUS_ON_NODE ?? 1);
  return (
    MEBIBYTE * Math.min(limitOf(env.SLURM_MEM_PER_NODE), limitOf(Number(env.SLURM_MEM_PER_CPU) * processors))
  );
}

/** The bytes of `ulimit -v`. */
export function addressLimit(system: System = thisSystem): number {
  return limitOf(/^Max address space +(\d+)/m.exec(system.read('/proc/self/limits'))?.[1]);
}

/** `ulimit -v` also counts the addresses that Node has set aside and does not use, about a gigabyte. */
function addressRoom(system: System): number {
  const limit = addressLimit(system);
  if (limit === Infinity) return limit;
  const status = system.read('/proc/self/status');
  const bytes = (name: string) =>
    1024 * Number(new RegExp(`^${name}:\\s+(\\d+)`, 'm').exec(status)?.[1] ?? 0);
  return Math.max(0, limit - bytes('VmSize') + bytes('VmRSS'));
}

export function memoryOf(system: System, machine: number): number {
  return Math.min(machine, cgroupMemory(system), slurmMemory(system), addressRoom(system));
}

let given: number | undefined;

/**
 * The bytes that this process may use, with all its threads: the least of the machine's memory, the cgroup's limit,
 * Slurm's grant and what `ulimit -v` leaves. No number of a result may depend on it.
 */
export function memoryGiven(): number {
  return (given ??= memoryOf(thisSystem, totalmem()));
}
