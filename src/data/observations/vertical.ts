/** The vertical coordinates that several formats have. */
import type { Vertical } from './observations';

export const PRESSURE: Vertical = { label: 'Pressure', unit: 'Pa', downward: true };
export const PRESSURE_IN_HPA: Vertical = { ...PRESSURE, unit: 'hPa' };
export const HEIGHT: Vertical = { label: 'Height', unit: 'm', downward: false };
export const MODEL_LEVEL: Vertical = { label: 'Model level', downward: false };
export const UNKNOWN_LEVEL: Vertical = { label: 'Level', downward: false };
