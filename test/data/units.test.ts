import { expect, test } from 'vitest';
import { conversion } from '../../src/data/units';

test.each([
  [1013.25, 'hPa', 101325, 'Pa'],
  [2, 'ms-1', 7.2, 'km/h'],
  [4, 'Degrees centigrade', 4, 'degC'],
  [1, 'mb', 0.1, 'kPa'],
  [1, 'dbar', 100, 'millibars'],
  [20, '°C', 293.15, 'K'],
  [20, 'degree_Celsius', 68, 'deg F'],
  [-40, 'degF', -40, 'Degrees C'],
  [5, 'degrees Kelvin', 5, 'kelvin'],
  [6.5, '°C/km', 0.0065, 'K m-1'],
  [36, 'km/h', 10, 'm s-1'],
  [10, 'knots', 5.144444444444, 'm s**-1'],
  [3, 'meters per second', 3, 'm.s^-1'],
  [7, 'g/kg', 0.007, 'kg kg-1'],
  [12, 'µg/m³', 1.2e-8, 'kg m-3'],
  [12, 'ug m-3', 0.012, 'mg/m3'],
  [40, 'ppb', 4e-8, 'mol mol-1'],
  [0.4, 'ppmv', 400, 'ppbv'],
  [50, '%', 0.5, '1'],
  [180, '°', Math.PI, 'radians'],
  [1000, 'ft', 0.3048, 'km'],
  [1, 'mW/m2/sr', 0.001, 'W m-2 sr-1'],
  [35, 'PSU', 35, 'psu'],
])('%d %s is %d %s', (value, from, expected, to) => {
  const { factor, offset } = conversion(from, to);
  expect((value * factor + offset) / expected).toBeCloseTo(1, 11);
});

test.each([
  ['K', 'm/s'],
  ['Pa', 'm'],
  ['ppb', 'µg/m³'],
  ['kg/kg', 'mol/mol'],
  ['kg/kg', '%'],
  ['ms', 'm'],
  ['°', '°C'],
  ['psu', 'DU'],
  ['W/(m2 sr)', 'W/m2'],
  ['constructor', '__proto__'],
])('%s cannot be converted to %s', (from, to) => {
  expect(conversion(from, to)).toBeUndefined();
});
