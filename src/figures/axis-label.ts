import type { Axis } from './figure';

/** The unit of a variance: "K²", "°C²", "(m/s)²". */
export function squaredUnit(unit?: string): string | undefined {
  if (!unit) return undefined;
  return /^[\p{L}°]+$/u.test(unit) ? `${unit}²` : `(${unit})²`;
}

export function formatAxisLabel({ label, unit }: Pick<Axis, 'label' | 'unit'>): string {
  return unit ? `${label} (${unit})` : label;
}
