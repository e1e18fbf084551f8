/** Levels and layers for people: "500 hPa", "850–700 hPa", "0–10 m depth". */
import type { Vertical } from '../../data/observations/observations';
import { conversion } from '../../data/units';
import { withUnit } from '../../numerics/units';
import { formatNumber } from '../../numerics/wording';
import type { GroupLabel } from '../groups';
import { levelKindOf } from '../traits';

/** A vertical coordinate as it is shown. Pressures are in hPa, whatever the file's unit. */
export interface ShownLevel extends Vertical {
  /** A level in the file's unit, times this, is in `unit`. */
  factor: number;
  isPressure: boolean;
}

export function shownLevel(level: Vertical = { label: 'Level', downward: false }): ShownLevel {
  const label = level.label.replace(/^./, (letter) => letter.toUpperCase());
  // The ocean's pressures stand for depths.
  const factor = level.unit && level.unit !== 'dbar' ? conversion(level.unit, 'hPa')?.factor : undefined;
  if (factor) return { label: 'Pressure', unit: 'hPa', downward: true, factor, isPressure: true };
  return { ...level, label, factor: 1, isPressure: !level.unit && levelKindOf(level) === 'pressures' };
}

/** "0–10", but "−30 to 0". */
export function formatRange(ends: number[]): string {
  return ends.map((end) => formatNumber(end, 6)).join(ends.some((end) => end < 0) ? ' to ' : '–');
}

export function levelName({ label, range, edge }: GroupLabel, level: ShownLevel): string {
  const { unit, factor, isPressure } = level;
  const ends = range ?? edge ?? label;
  if (ends === null || typeof ends === 'string') return ends ?? 'no level';
  const values = [ends].flat().map((end) => Number((end * factor).toPrecision(12)));
  const amount = withUnit(formatRange(isPressure ? values.reverse() : values), unit);
  const word = level.label.replace(/^.(?=[a-z]|$)/, (letter) => letter.toLowerCase());
  // "Above 100 hPa" would say the opposite of a greater pressure.
  if (edge !== undefined) return `${word} ${String(label).startsWith('below') ? '<' : '≥'} ${amount}`;
  if (!unit) return `${word} ${amount}`;
  return isPressure ? amount : `${amount} ${word}`;
}
