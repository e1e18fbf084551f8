/** Turns a column's text into labels. */
import { meansNoLabel } from '../../text/numbers';
import type { Label, Labels, ReadOptions } from '../observations';
import { mapLabels } from './label-columns';
import { listedTest } from './number-cells';
import type { TextColumn } from './scan';

const WHOLE = /^[+-]?(0|[1-9]\d{0,14})([.,]0*)?$/;
const SCIENTIFIC = /^[+-]?\d[.,]\d+[ed][+-]\d+$/i;
const FRACTION = /^-?(0|[1-9]\d{0,7})[.,]\d{0,7}[1-9]$/;

/** 5 and 5.000 are one number. But 007, 1E5 and 1.10 may be names, and stay apart from 7, 100000 and 1.1. */
function labelOf(text: string): Label {
  const numeric = WHOLE.test(text) || SCIENTIFIC.test(text) || FRACTION.test(text);
  return numeric ? Number(text.replace(',', '.').replace(/d/i, 'e')) + 0 : text.normalize();
}

export function toLabels({ codes, cells }: TextColumn, options: ReadOptions): Labels {
  const isListed = listedTest(options);
  return mapLabels({ codes, names: cells.texts }, (padded) => {
    // Fixed-width exports pad their text with NUL.
    const text = padded.replaceAll('\0', '').trim();
    const label = labelOf(text);
    return meansNoLabel(text) || isListed(text) || isListed(String(label)) ? undefined : label;
  });
}
