import { COLOURS } from '../../../figures/colours';
import { RIVAL } from '../../shared/drawing';

export const OPERATORS = ['plain', 'bilinear', 'interpolated', 'corrected'] as const;

export const OPERATOR_LABELS = {
  plain: 'Block value',
  bilinear: 'Bilinear, level edges',
  interpolated: 'Bilinear',
  corrected: 'Corrected operator',
};

export const OPERATOR_LOOKS = {
  plain: { colour: COLOURS.representation },
  bilinear: { colour: RIVAL[0], dash: 'dotted' },
  interpolated: { colour: RIVAL[0] },
  corrected: { colour: RIVAL[1] },
} as const;
