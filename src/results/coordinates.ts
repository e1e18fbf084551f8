/** The place of a case, for people. */
import { formatNumber } from '../numerics/wording';
import type { Case, Coordinates, Json } from './result';

export function formatJson(value: Json): string {
  if (typeof value === 'number') return formatNumber(value, 5);
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** "model.points = 16, type = 120". */
export function formatCoordinates(at: Coordinates): string {
  return Object.entries(at)
    .map(([path, value]) => `${path} = ${formatJson(value)}`)
    .join(', ');
}

export const caseName = ({ name, at }: Pick<Case, 'name' | 'at'>): string =>
  name ?? (formatCoordinates(at) || 'All');
