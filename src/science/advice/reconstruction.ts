/** The analysis that a group's σ_o is tried in: its places, and the B that the increments show. */
import { ownRows, patchesOf, sharesOf, type Patch, type Share } from './patches';
import type { Analysis } from './sample';
import { findSystemBackground, WHOLE, type SystemBackground } from './system-background';

export interface Reconstruction {
  patches: Patch[];
  system: SystemBackground;
}

export type Obstacle =
  { obstacle: 'few-rows' } | { obstacle: 'unexplained' | 'few-for-a-part'; explained: number };

export const FEWEST_ROWS = 300;
/** With fewer rows, a short scale is easily missed, and a regression that leaves a residual is too noisy. */
export const AMPLE_ROWS = 1000;
/** Below this share of the increments, the regression does not find the weight that the rows were given. */
const LEAST_EXPLAINED = 0.05;
/** As a share of a patch's width. Pairs that reach only a short way must not keep a wide B from being found. */
const LEAST_SCALE = 1 / 24;

/**
 * Undefined for too few rows.
 * @param scale About how far background errors are shared, in km.
 */
export function reconstruct(sample: Analysis[], scale: number): Reconstruction | undefined {
  if (sample.reduce((rows, { omb }) => rows + omb.length, 0) < FEWEST_ROWS) return undefined;
  const patches = patchesOf(sample);
  const width = Math.max(...patches[0].places.map((axis) => Math.max(...axis) - Math.min(...axis)));
  return { patches, system: findSystemBackground(patches, Math.max(scale, LEAST_SCALE * width)) };
}

/**
 * Of the group alone and the group among its kin, the one that explains the increments better.
 * A group that is rare among its kin has too few rows in their sample.
 */
export function chooseFor(
  group: string,
  alone?: Reconstruction,
  amongKin?: Reconstruction,
): { shares: Share[]; system: SystemBackground } | Obstacle {
  const [own, joint] = [alone, amongKin].map(
    (found) => found && { shares: sharesOf(found.patches, group), system: found.system },
  );
  const enough = Math.max(FEWEST_ROWS, Math.min(AMPLE_ROWS, own ? ownRows(own.shares) : 0));
  const chosen =
    joint && ownRows(joint.shares) >= enough && joint.system.explained > (own?.system.explained ?? 0)
      ? joint
      : own;
  if (!chosen || ownRows(chosen.shares) < FEWEST_ROWS) return { obstacle: 'few-rows' };
  const { explained } = chosen.system;
  if (explained < LEAST_EXPLAINED) return { obstacle: 'unexplained', explained };
  return explained < WHOLE && ownRows(chosen.shares) < AMPLE_ROWS
    ? { obstacle: 'few-for-a-part', explained }
    : chosen;
}
