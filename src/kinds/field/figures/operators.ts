export const OPERATORS = ['plain', 'bilinear', 'corrected'] as const;

export const OPERATOR_LABELS = {
  plain: 'Block value',
  bilinear: 'Bilinear',
  corrected: 'Corrected operator',
};
