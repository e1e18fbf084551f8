// Loaded into a measured process: writes its peak resident bytes to descriptor 3 as it ends.
import { existsSync, readFileSync, writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

const STATUS = '/proc/self/status';

// On Linux, maxRSS starts at the size of the parent process; VmHWM is this program's own.
const peakKibibytes = () =>
  existsSync(STATUS)
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]
    : process.resourceUsage().maxRSS;

if (isMainThread) process.on('exit', () => writeSync(3, String(peakKibibytes() * 1024)));
