export const OPERATORS = ['plain', 'bilinear', 'interpolated', 'corrected'] as const;

export const OPERATOR_LABELS = {
  plain: 'Block value',
  bilinear: 'Bilinear, level edges',
  interpolated: 'Bilinear',
  corrected: 'Corrected operator',
};
