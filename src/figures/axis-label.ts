import { formatUnit } from '../numerics/units';
import type { Axis } from './figure';

export function formatAxisLabel({ label, unit }: Pick<Axis, 'label' | 'unit'>): string {
  return unit ? `${label} (${formatUnit(unit)})` : label;
}
