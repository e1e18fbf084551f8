/** A worker on the real protocol whose jobs misbehave to order. The request's text names the behaviour. */
import { threadId } from 'node:worker_threads';
import { serve } from '../../src/worker/serve';

serve(async ({ text }, progress) => {
  const start = performance.now();
  const hoard = [];
  switch (text) {
    case 'yield':
      for (;;) progress(0.5);
    case 'deaf':
      for (;;);
    case 'slow':
      while (performance.now() - start < 350) progress((performance.now() - start) / 1000);
      break;
    case 'throw':
      throw new Error('A slip.');
    case 'crash':
      return new Promise(() => setTimeout(() => JSON.parse('{')));
    case 'exit':
      return process.exit(7);
    case 'hoard':
      for (;;) hoard.push(Array.from({ length: 1000 }, (_, i) => ({ i })));
  }
  return { text, threadId };
});
