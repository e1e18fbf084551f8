import fc from 'fast-check';

fc.configureGlobal({ seed: 20150101, numRuns: 50 });
