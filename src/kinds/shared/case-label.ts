import { formatJson } from '../../results/coordinates';
import type { Coordinates } from '../../results/result';
import type { SweepAxis } from '../kind';

/** "M = 16, L = 200 km": a case's short name, in the fields' symbols where those are unambiguous. */
export function caseLabel(at: Coordinates, axes: readonly SweepAxis[]): string {
  return Object.entries(at)
    .map(([path, value]) => {
      const axis = axes.find((each) => each.path === path);
      const unique = axes.filter((each) => each.symbol === axis?.symbol).length === 1;
      const unit = axis?.unit && typeof value === 'number' ? ` ${axis.unit}` : '';
      return `${(unique && axis?.symbol) || path} = ${formatJson(value)}${unit}`;
    })
    .join(', ');
}
