/** Units as journals print them. Files for other programs keep the data's own spelling. */
import { remember } from './remember';
import { formatNumber } from './wording';

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const FACTOR = /^([A-Za-zµμ°%]+)(?:(?:\^|\*\*)?(-?\d)|(⁻?[¹²³⁴⁵⁶⁷⁸⁹]))?$/;
const SPELLINGS = new Map([
  ['degC', '°C'],
  ['degree_C', '°C'],
  ['degrees_C', '°C'],
  ['degF', '°F'],
  ['ug', 'µg'],
  ['um', 'µm'],
  ['umol', 'µmol'],
]);
/** Words such as "PM10" or "degrees north" are no products of these, and stay as they are. */
const SYMBOL = /^(?:[kcmµμnhd]?(?:m|g|s|Pa|mol|W|J|L|l|K)|h|d|day|sr|rad|°C|°F|%|ppm|ppb|psu|PSU)$/;

type Factor = [symbol: string, power: number];

function factorOf(word: string, sign: number): Factor | undefined {
  const [, written = word, plain, raised] = FACTOR.exec(word) ?? [];
  const symbol = SPELLINGS.get(written) ?? written;
  const power = raised ? RAISED.indexOf(raised.slice(-1)) * (raised.length > 1 ? -1 : 1) : Number(plain ?? 1);
  return SYMBOL.test(symbol) ? [symbol, sign * power] : undefined;
}

/** Undefined for a unit that is no plain product, or whose slash leaves the divisor in doubt. */
function factorsOf(unit: string): Factor[] | undefined {
  const [above, ...below] = unit.split('/').map((part) => part.trim());
  const factors = [
    ...above.split(/[ .·]+/).map((word) => factorOf(word, 1)),
    ...below.map((word) => factorOf(word, -1)),
  ];
  return factors.every((each) => each !== undefined) ? factors : undefined;
}

const raise = (power: number) =>
  power === 1 ? '' : String(power).replace(/./g, (digit) => (digit === '-' ? '⁻' : RAISED[Number(digit)]));

const product = (factors: Factor[], times = 1) =>
  factors.map(([symbol, power]) => symbol + raise(power * times)).join(' ');

/** "m s⁻¹" for "m/s", "m s-1" and "m s**-1". */
export const formatUnit = remember((unit): string => {
  const factors = factorsOf(unit);
  return factors ? product(factors) : unit;
});

/** The unit of a variance: "K²", "m² s⁻²", "(N units)²". */
export function squaredUnit(unit?: string): string | undefined {
  if (!unit) return undefined;
  const factors = factorsOf(unit);
  if (factors) return product(factors, 2);
  return /^[\p{L}°]+$/u.test(unit) ? `${unit}²` : `(${unit})²`;
}

/** Text, such as a number or an interval, with its unit: "1.2 m s⁻¹", "12%". */
export function withUnit(text: string, unit?: string): string {
  if (!unit || unit === '1') return text;
  return unit === '%' ? `${text}%` : `${text} ${formatUnit(unit)}`;
}

export const formatQuantity = (value: number, unit?: string, digits = 3): string =>
  withUnit(formatNumber(value, digits), unit);
