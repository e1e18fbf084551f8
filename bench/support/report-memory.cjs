// Loaded before a measured program: writes its peak memory, in bytes, to descriptor 3.
/* eslint-disable @typescript-eslint/no-require-imports */
if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => require('node:fs').writeSync(3, String(1024 * process.resourceUsage().maxRSS)));
}
