import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { afterEach } from 'vitest';

fc.configureGlobal({ seed: 20150101, numRuns: 50 });

// A worker that runs test after test without a pause hears no reply from Vitest, and fails the run after a minute.
afterEach(() => setImmediate());
