// Loaded before a measured program: writes its peak memory, in bytes, to descriptor 3.
/* eslint-disable @typescript-eslint/no-require-imports */
const fs = require('node:fs');

// On Linux, maxRSS also counts the parent from which the process was forked.
const STATUS = '/proc/self/status';
const peak = () =>
  fs.existsSync(STATUS)
    ? /VmHWM:\s*(\d+)/.exec(fs.readFileSync(STATUS, 'utf8'))[1]
    : process.resourceUsage().maxRSS;
if (require('node:worker_threads').isMainThread)
  process.on('exit', () => fs.writeSync(3, String(1024 * peak())));
