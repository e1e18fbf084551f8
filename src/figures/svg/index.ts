/** Figures as stand-alone SVG, for papers, reports and hovers. */
import { frameOf, heightOf } from '../drawing/frame';
import { overLayers, underLayers } from '../drawing/layers';
import { lineShapes } from '../drawing/marks';
import { painterFor } from '../drawing/painter';
import type { ThemeKind } from '../drawing/palette';
import { sceneOf, type View } from '../drawing/scene';
import { grown } from '../drawing/shapes';
import { plainSymbols } from '../drawing/subscripts';
import { block, FONT_SIZE, LINE_HEIGHT, wrap } from '../drawing/text';
import type { Figure } from '../figure';
import { escapeMarkup, tag } from '../markup';
import { cellsMarkup } from './cells';
import { inkOf } from './inks';
import { legendOf } from './legend';
import { paperFor, type Columns } from './paper';
import { clipped, estimateWidth, layersMarkup, root, shapesMarkup } from './writer';

interface SvgOptions {
  theme: ThemeKind;
  width?: number;
  /** Of a plain plot with its axes. A title and a legend add to it; maps and rows of dots take what they need. */
  height?: number;
  title?: boolean;
  /** Laid out for so many columns of a journal, in place of `width` and `height`. */
  columns?: Columns;
  /** The reader's zoom, scales and hidden series. */
  view?: View;
}

const TITLE_SIZE = 12;
/** Bold and larger text is so much wider. */
const TITLE_STRETCH = 1.2;

export function figureSvg(figure: Figure, options: SvgOptions): string {
  const paper = options.columns && paperFor(figure, options.columns);
  const { theme, width = 560, height = 320, title = true, view } = { ...options, ...paper };
  const [scene, ink, measure] = [sceneOf(figure, view), inkOf(theme), estimateWidth];
  const frame = frameOf(scene, { width, height: heightOf(scene, { width, height }, measure) }, measure);
  const painter = painterFor(scene, { ink, measure }, frame);
  const legend = legendOf(painter);
  const heading = title ? wrap(figure.title, (width - 8) / TITLE_STRETCH, 3, measure) : [];
  const head = heading.length * LINE_HEIGHT + (title ? 8 : 2);
  const total = Math.ceil(head + frame.height + legend.height + 5);
  const plot = [
    clipped(frame.area, cellsMarkup(painter)),
    layersMarkup([
      ...underLayers(painter),
      { shapes: lineShapes(painter), clip: grown(frame.area, 1) },
      ...overLayers(painter),
      { shapes: legend.shapes },
    ]),
  ];
  const body = [
    tag('title', {}, escapeMarkup(plainSymbols(figure.title))),
    tag('rect', { width, height: total, fill: ink.background }),
    tag(
      'g',
      { 'font-size': TITLE_SIZE, 'font-weight': 'bold' },
      shapesMarkup(block(heading, [width / 2, head / 2 + 1], { anchor: 'middle', colour: ink.text })),
    ),
    tag('g', { transform: `translate(0 ${head})` }, plot.join('')),
  ];
  const size = paper && {
    width: `${paper.millimetres}mm`,
    height: `${((paper.millimetres * total) / width).toFixed(2)}mm`,
  };
  const font = { 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': FONT_SIZE };
  return tag('svg', { ...root(width, total), ...size, role: 'img', ...font }, body.join(''));
}
