import type { Axis } from '../../../figures/figure';

/** Wavelength where distances are known, else wavenumber; long waves are on the left of either. */
export function waveAxis(length: number, spacing?: number): { axis: Axis; at: (k: number) => number } {
  if (spacing === undefined) return { axis: { label: 'Wavenumber k', scale: 'log' }, at: (k) => k };
  return {
    axis: { label: 'Wavelength', unit: 'km', scale: 'log', reversed: true },
    at: (k) => (length * spacing) / k,
  };
}
