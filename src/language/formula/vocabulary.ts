/** Everything that a formula may name. None of it can loop or reach outside. */

export const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['e', Math.E],
]);

export const UNARY_FUNCTIONS = new Map<string, (x: number) => number>(
  Object.entries({
    abs: Math.abs,
    sqrt: Math.sqrt,
    cbrt: Math.cbrt,
    exp: Math.exp,
    log: Math.log,
    log2: Math.log2,
    log10: Math.log10,
    sin: Math.sin,
    cos: Math.cos,
    tan: Math.tan,
    asin: Math.asin,
    acos: Math.acos,
    atan: Math.atan,
    sinh: Math.sinh,
    cosh: Math.cosh,
    tanh: Math.tanh,
    floor: Math.floor,
    ceil: Math.ceil,
    round: (x: number) => Math.sign(x) * Math.round(Math.abs(x)),
    sign: Math.sign,
    sinc: (x: number) => (x === 0 ? 1 : Math.sin(x) / x),
    step: (x: number) => (Number.isNaN(x) ? x : Number(x >= 0)),
  }),
);

export const BINARY_FUNCTIONS = new Map<string, (x: number, y: number) => number>(
  Object.entries({
    min: Math.min,
    max: Math.max,
    pow: Math.pow,
    atan2: Math.atan2,
    hypot: Math.hypot,
    mod: (x: number, y: number) => x - y * Math.floor(x / y),
  }),
);

/** The units whose fields accept other units of their quantity, as a power of a base unit. */
export const CONVERTIBLE_UNITS = new Map([
  ['km', { base: 'km', power: 1, example: '"208000 m"' }],
  ['1/km', { base: 'km', power: -1, example: '"4/(1250 km)"' }],
  ['rad', { base: 'rad', power: 1, example: '"30 deg"' }],
  ['h', { base: 'h', power: 1, example: '"30 minutes"' }],
]);
