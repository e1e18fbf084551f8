/** `ulimit -v` counts addresses, even those that are set aside and never used. Node sets aside very many. */
import type { ResourceLimits } from 'node:worker_threads';
import { spareAddresses } from '../numerics/kernels/workspace';
import { limitOf, thisSystem, type System } from './cgroup';

/** Without it, each WebAssembly memory takes 10 GB of addresses as a guard. Node reads it only as it starts. */
export const NO_GUARDS = '--disable-wasm-trap-handler';

/** In bytes. */
export function addressLimit(system: System = thisSystem): number {
  return limitOf(/^Max address space +(\d+)/m.exec(system.read('/proc/self/limits'))?.[1]);
}

export function statusBytes(name: 'VmSize' | 'VmRSS', system: System): number {
  return (
    1024 * Number(new RegExp(`^${name}:\\s+(\\d+)`, 'm').exec(system.read('/proc/self/status'))?.[1] ?? 0)
  );
}

/** The bytes of addresses that are still to be had. */
export function freeAddresses(system: System = thisSystem): number {
  const limit = addressLimit(system);
  return limit === Infinity ? limit : Math.max(0, limit - statusBytes('VmSize', system));
}

export const hasGuards = (): boolean =>
  !process.execArgv.includes(NO_GUARDS) && !process.env.NODE_OPTIONS?.includes(NO_GUARDS);

/** With guards a small memory takes as many addresses as a large one, so there is nothing to spare. */
export const areAddressesScarce = (): boolean => addressLimit() < Infinity && !hasGuards();

/** A thread sets aside 512 MB for its compiled code, and ends the whole process if it cannot. It needs a few. */
export const threadLimits = (): ResourceLimits => (addressLimit() < Infinity ? { codeRangeSizeMb: 48 } : {});

/** Each thread that computes calls this as it starts. */
export function heedAddressLimit(): void {
  if (areAddressesScarce()) spareAddresses();
}
