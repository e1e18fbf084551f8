/** How much memory this process was given. */
import { totalmem } from 'node:os';
import { freeAddresses, statusBytes } from './address-space';
import { cgroupMemory, limitOf, thisSystem, type System } from './cgroup';

const MEBIBYTE = 2 ** 20;

/** In bytes. Slurm counts in mebibytes, and 0 means the whole node. */
function slurmMemory({ env }: System): number {
  const processors = Number(env.SLURM_CPUS_PER_TASK ?? env.SLURM_CPUS_ON_NODE ?? 1);
  return (
    MEBIBYTE * Math.min(limitOf(env.SLURM_MEM_PER_NODE), limitOf(Number(env.SLURM_MEM_PER_CPU) * processors))
  );
}

/** What is free, and what is in use. The rest of `ulimit -v`, about a gigabyte, Node has set aside. */
function addressRoom(system: System): number {
  const free = freeAddresses(system);
  return free === Infinity ? free : free + statusBytes('VmRSS', system);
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
