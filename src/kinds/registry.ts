import type { Kind } from './kind';

/** Each kind loads on first use. */
export const KINDS: Record<string, () => Promise<{ default: Kind }>> = {
  smoother: () => import('./smoother'),
  'two-attractor': () => import('./two-attractor'),
  resolution: () => import('./resolution'),
  tuning: () => import('./tuning'),
  departures: () => import('./departures'),
  'cross-validation': () => import('./cross-validation'),
  field: () => import('./field'),
  network: () => import('./network'),
};
