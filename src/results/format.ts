import type { Axis } from './figure';
import type { Case, Coordinates, Json } from './result';

/** A number for people: so many significant digits, with a true minus sign. */
export function formatNumber(value: number, digits = 3): string {
  const size = Math.abs(value);
  let text: string;
  if (Number.isInteger(value) && size < 1e10) {
    text = size >= 1e4 ? String(size).replace(/\B(?=(\d{3})+$)/g, ',') : String(size);
  } else if (size < 1e-4 || size >= 1e7) {
    text = Number(size.toPrecision(digits)).toExponential().replace('e+', 'e').replace('-', '−');
  } else if (size >= 10 ** digits) {
    text = formatNumber(Math.round(size));
  } else {
    text = String(Number(size.toPrecision(digits)));
  }
  return value < 0 ? `−${text}` : text;
}

export function formatPercent(fraction: number): string {
  return `${formatNumber(100 * fraction, 2)}%`;
}

/** "1 station", "3 stations". */
export function formatCount(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

/** "a, b and c". */
export function formatList(items: readonly string[], conjunction = 'and'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items[items.length - 1]}`;
}

/** "a.csv and 2 other files", for a count of 3. */
export function formatFirstOf(first: string, count: number, noun: string): string {
  return count > 1 ? `${first} and ${formatCount(count - 1, `other ${noun}`)}` : first;
}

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

/** The unit of a variance: "K²", "°C²", "(m/s)²". */
export function squaredUnit(unit?: string): string | undefined {
  if (!unit) return undefined;
  return /^[\p{L}°]+$/u.test(unit) ? `${unit}²` : `(${unit})²`;
}

export function formatAxisLabel({ label, unit }: Pick<Axis, 'label' | 'unit'>): string {
  return unit ? `${label} (${unit})` : label;
}

/** Each distinct warning once, saying where it applies unless that is everywhere. */
export function summariseWarnings(cases: readonly Case[]): string[] {
  const places = new Map<string, Case[]>();
  for (const each of cases) {
    for (const warning of new Set(each.warnings)) {
      const list = places.get(warning);
      if (list) list.push(each);
      else places.set(warning, [each]);
    }
  }
  return [...places].map(([warning, where]) => {
    if (where.length === cases.length) return warning;
    return `At ${formatFirstOf(formatCoordinates(where[0].at), where.length, 'case')}: ${warning}`;
  });
}
