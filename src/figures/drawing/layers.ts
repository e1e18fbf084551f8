/** A figure from back to front. A surface draws the cells after the grid, and the lines after `under`. */
import { annotationShapes } from './annotations';
import { axisShapes, gridShapes } from './axes';
import { colourBarShapes, fieldShapes } from './field';
import { arrowShapes, dotShapes, underShapes } from './marks';
import type { Painter } from './painter';
import { grown, type Layer } from './shapes';

export const underLayers = (painter: Painter): Layer[] => [
  { shapes: gridShapes(painter) },
  { shapes: fieldShapes(painter), clip: grown(painter.area, painter.figure.type === 'map' ? 0 : 1) },
  { shapes: underShapes(painter), clip: painter.area },
];

export const overLayers = (painter: Painter): Layer[] => [
  {
    shapes: [
      ...axisShapes(painter),
      ...colourBarShapes(painter),
      ...dotShapes(painter),
      ...arrowShapes(painter),
      ...annotationShapes(painter),
    ],
  },
];
