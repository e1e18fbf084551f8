/** Units as data files spell them: "hPa", "m s-1", "µg/m³", "degC". */

/** A value in one unit becomes value · factor + offset in the other. A difference takes only the factor. */
export interface Conversion {
  factor: number;
  offset: number;
}

interface Unit extends Conversion {
  /** The power of each base unit. */
  powers: Record<string, number>;
  /** The bases that it is made of, even if they cancel: kg/kg is not mol/mol. */
  bases: string[];
}

const PRESSURE = { g: 1, m: -1, s: -2 };
const POWER = { g: 1, m: 2, s: -3 };

type Definition = [spellings: string, factor: number, powers: Unit['powers'], offset?: number];

/** These take a prefix, and their case counts. */
const SYMBOLS: Definition[] = [
  ['m', 1, { m: 1 }],
  ['g', 1, { g: 1 }],
  ['s', 1, { s: 1 }],
  ['K', 1, { K: 1 }],
  ['mol', 1, { mol: 1 }],
  ['rad', 1, { rad: 1 }],
  ['Pa', 1e3, PRESSURE],
  ['bar', 1e8, PRESSURE],
  ['W', 1e3, POWER],
  ['L l', 1e-3, { m: 3 }],
];

const PREFIXES = { k: 1e3, h: 1e2, d: 1e-1, c: 1e-2, m: 1e-3, u: 1e-6, n: 1e-9, p: 1e-12 };

/** These are known in any case. */
const NAMES: Definition[] = [
  ['meter meters metre metres gpm', 1, { m: 1 }],
  ['km kilometer kilometers kilometre kilometres', 1e3, { m: 1 }],
  ['ft foot feet', 0.3048, { m: 1 }],
  ['inch inches', 0.0254, { m: 1 }],
  ['kg kilogram kilograms', 1e3, { g: 1 }],
  ['sec second seconds', 1, { s: 1 }],
  ['min minute minutes', 60, { s: 1 }],
  ['h hr hour hours', 3600, { s: 1 }],
  ['day days', 86_400, { s: 1 }],
  ['k kelvin kelvins degk', 1, { K: 1 }],
  ['c degc celsius degcelsius centigrade degcentigrade', 1, { K: 1 }, 273.15],
  ['f degf fahrenheit degfahrenheit', 5 / 9, { K: 1 }, (459.67 * 5) / 9],
  ['pa pascal pascals', 1e3, PRESSURE],
  ['hpa hectopascal hectopascals mb mbar millibar millibars', 1e5, PRESSURE],
  ['kt kts kn knot knots', 1852 / 3600, { m: 1, s: -1 }],
  ['mph', 0.44704, { m: 1, s: -1 }],
  ['radian radians', 1, { rad: 1 }],
  ['deg degree degrees', Math.PI / 180, { rad: 1 }],
  ['% percent', 1e-2, {}],
  ['fraction', 1, {}],
  ['ppm ppmv', 1e-6, { mol: 0 }],
  ['ppb ppbv', 1e-9, { mol: 0 }],
  ['pptv', 1e-12, { mol: 0 }],
];

const byName = (definitions: Definition[]) =>
  new Map(
    definitions.flatMap(([spellings, factor, powers, offset = 0]) =>
      spellings.split(' ').map((name) => [name, { factor, offset, powers, bases: Object.keys(powers) }]),
    ),
  );

const [BY_SYMBOL, BY_NAME] = [SYMBOLS, NAMES].map(byName);

/** A name that is not known is a base of its own, so "mW/m2/sr" and "W m-2 sr-1" still convert. */
function simpleUnit(name: string): Unit {
  const known = BY_SYMBOL.get(name) ?? BY_NAME.get(name.toLowerCase());
  if (known) return known;
  const [prefix, stem] = [PREFIXES[name[0] as keyof typeof PREFIXES], BY_SYMBOL.get(name.slice(1))];
  if (prefix && stem) return { ...stem, factor: prefix * stem.factor };
  const own = `other ${name.toLowerCase()}`;
  return { factor: 1, offset: 0, powers: { [own]: 1 }, bases: [own] };
}

/** A separator, then a number or a name with its power. */
const TERM = /([\s*·./]*)(?:(\d+(?:\.\d+)?(?:e[+-]?\d+)?)|([\p{L}%_]+)(?:\^|\*\*)?([+-]?\d+)?)/uy;

function parseUnit(written: string): Unit | undefined {
  const text = written
    .normalize('NFKC')
    .replaceAll('μ', 'u')
    .replaceAll('−', '-')
    .replace(/(°|\bdeg(?:rees?)?)[\s_]*(?=(c|f|k|celsius|centigrade|fahrenheit)\b)/i, 'deg')
    .replace(/(°|\bdegrees?)[\s_]*(kelvin)?$/i, (_, __, kelvin?: string) => kelvin ?? 'deg')
    // No observation is per millisecond.
    .replace(/^ms(?=\^?-1$)/, 'm s')
    .replace(/\s+per\s+/gi, '/')
    .trim();
  const whole: Unit = { factor: 1, offset: 0, powers: {}, bases: [] };
  for (let at = 0; at < text.length; at = TERM.lastIndex) {
    TERM.lastIndex = at;
    const [term, separator, number, name, exponent = '1'] = TERM.exec(text) ?? [];
    if (!term) return undefined;
    const power = Number(exponent) * (separator.includes('/') ? -1 : 1);
    const unit = name ? simpleUnit(name) : { factor: Number(number), offset: 0, powers: {}, bases: [] };
    whole.factor *= unit.factor ** power;
    // In a compound such as °C/km, a temperature is a difference.
    if (term === text && power === 1) whole.offset = unit.offset;
    for (const [base, own] of Object.entries(unit.powers))
      whole.powers[base] = (whole.powers[base] ?? 0) + own * power;
    whole.bases.push(...unit.bases);
  }
  return whole;
}

function dimensionOf({ powers, bases }: Unit): string {
  const left = Object.entries(powers).filter(([, power]) => power !== 0);
  return JSON.stringify(left.length > 0 ? left.sort() : [...new Set(bases)].sort());
}

/** Undefined if the two are not units of one quantity, or cannot be read. */
export function conversion(from: string, to: string): Conversion | undefined {
  if (from === to) return { factor: 1, offset: 0 };
  const [a, b] = [from, to].map(parseUnit);
  if (!a || !b || dimensionOf(a) !== dimensionOf(b)) return undefined;
  // Rounding keeps a factor of 100 from becoming 100.00000000000001.
  const factor = Number((a.factor / b.factor).toPrecision(15));
  return factor > 0 && factor < Infinity ? { factor, offset: (a.offset - b.offset) / b.factor } : undefined;
}

export const changesValues = ({ factor, offset }: Conversion) => factor !== 1 || offset !== 0;

/** The roles in the unit of the observations: values, which take an offset, and differences, which do not. */
export const ABSOLUTE_ROLES = ['observation', 'background', 'analysis', 'truth'] as const;
export const DIFFERENCE_ROLES = ['omb', 'oma', 'sigmaO', 'sigmaB'] as const;
