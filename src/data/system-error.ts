import { constants } from 'node:os';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'part of its path is not a folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'it is past the limit on the size of a file (ulimit -f)'],
  ['EMFILE', 'too many files are open (ulimit -n)'],
  ['EIO', 'the disk reports a fault'],
  ['ESTALE', 'the file server has replaced or removed it'],
  ['ELOOP', 'its links form a loop'],
  ['ENAMETOOLONG', 'its name is too long'],
]);

/** Why a file operation failed, as a clause. */
export function describeSystemError(error: unknown): string {
  const { code = '', errno = 0, message } = error as NodeJS.ErrnoException;
  // Node has no names for the faults of a network's disks, and gives only their numbers.
  const [name = ''] = Object.entries(constants.errno).find(([, number]) => number === -errno) ?? [];
  return CAUSES.get(code) ?? CAUSES.get(name) ?? message;
}
