import { quantity, section, tag, variants } from './fields';

/** A `Correlation`. The label and the symbol name its length, such as "Background length" and "L_b". */
export function correlationField(description: string, label: string, symbol: string) {
  const length = quantity({
    description: 'The length scale L; 0 means no correlation.',
    label,
    symbol,
    unit: 'km',
    min: 0,
    max: 1e9,
  });
  const wavenumber = quantity({
    description: 'The wavenumber b of the oscillation.',
    label: 'Wavenumber',
    symbol: 'b',
    unit: '1/km',
    min: 0,
  });
  return variants(
    'shape',
    [
      section({ shape: tag('gaussian', 'exp(−r²/2L²)'), length }),
      section({ shape: tag('soar', 'Second-order autoregressive: (1 + r/L) exp(−r/L)'), length }),
      section({ shape: tag('exponential', 'exp(−r/L)'), length }),
      section({ shape: tag('damped-cosine', '(cos br + sin(br)/(Lb)) exp(−r/L)'), length, wavenumber }),
    ],
    description,
  );
}
