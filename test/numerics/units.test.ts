import { expect, test } from 'vitest';
import { formatQuantity, formatUnit, squaredUnit } from '../../src/numerics/units';

test.each([
  ['m/s', 'm s⁻¹', 'm² s⁻²'],
  ['m s-1', 'm s⁻¹', 'm² s⁻²'],
  ['m s**-1', 'm s⁻¹', 'm² s⁻²'],
  ['m s⁻¹', 'm s⁻¹', 'm² s⁻²'],
  ['ug/m3', 'µg m⁻³', 'µg² m⁻⁶'],
  ['kg/m^2/s', 'kg m⁻² s⁻¹', 'kg² m⁻⁴ s⁻²'],
  ['degree_C', '°C', '°C²'],
  ['K', 'K', 'K²'],
  ['DU', 'DU', 'DU²'],
  ['degrees north', 'degrees north', '(degrees north)²'],
  ['W/m2 sr', 'W/m2 sr', '(W/m2 sr)²'],
  ['PM10', 'PM10', '(PM10)²'],
])('%s is printed as %s, and its square as %s', (unit, printed, squared) => {
  expect([formatUnit(unit), squaredUnit(unit)]).toEqual([printed, squared]);
  expect(formatUnit(printed)).toBe(printed);
});

test('a quantity has a space before its unit, unless that is percent or none', () => {
  const units = ['m/s', '%', '1', undefined];
  expect(units.map((unit) => formatQuantity(-1.234, unit))).toEqual([
    '−1.23 m s⁻¹',
    '−1.23%',
    '−1.23',
    '−1.23',
  ]);
});
