/** Checks figures that come from a file, so that whatever draws them can trust their shape. */
import * as z from 'zod';
import type { Figure } from './figure';

/** The span of an axis must not overflow. */
const number = z.number().min(-1e300).max(1e300);
const text = z.string();
const numbers = z.array(number);
const samples = z.array(number.nullable());
const texts = z.array(text);
const index = z.int().min(0);
const flag = z.boolean().optional();

const span = { label: text, unit: text.optional(), min: number.optional(), max: number.optional() };
const axis = z.object({
  ...span,
  measures: text.optional(),
  scale: z.enum(['linear', 'log', 'time']).optional(),
  reversed: flag,
  integer: flag,
});
const colour = z.object({ ...span, scheme: z.enum(['sequential', 'diverging', 'harm']) });
const band = z.object({ low: samples, high: samples }).optional();
const hue = z.union([index, z.enum(['good', 'bad', 'plain'])]);
const look = { label: text, colour: hue.optional(), hollow: flag, faint: flag };

/** Those lists that are there have this length. */
const allOf = (length: number, ...lists: (unknown[] | undefined)[]) =>
  lists.every((list) => !list || list.length === length);
const UNEVEN = 'lists that go together differ in length';

const series = z
  .object({
    ...look,
    x: numbers,
    y: samples,
    style: z.enum(['line', 'points', 'line-points', 'area']).optional(),
    dash: z.enum(['solid', 'dashed', 'dotted']).optional(),
    band,
    xBand: band,
    counts: numbers.optional(),
    cases: z.array(index).optional(),
  })
  .refine(
    (s) => allOf(s.x.length, s.y, s.band?.low, s.band?.high, s.xBand?.low, s.xBand?.high, s.counts, s.cases),
    UNEVEN,
  );
const curves = z.array(series).optional();
const markers = z.array(z.object({ x: number, y: number, label: text })).optional();
const rules = z.array(z.object({ axis: z.enum(['x', 'y']), value: number, label: text })).optional();
const cells = z
  .object({ x: numbers, y: numbers, values: z.array(samples) })
  .refine((c) => allOf(c.y.length, c.values) && c.values.every((row) => allOf(c.x.length, row)), UNEVEN);
const points = z
  .object({ label: text, x: numbers, y: numbers, values: samples.optional(), names: texts.optional() })
  .refine((p) => allOf(p.x.length, p.y, p.values, p.names), UNEVEN);

const base = {
  id: text,
  title: text,
  caption: text.optional(),
  note: text.optional(),
  minor: flag,
  fields: texts.optional(),
  x: axis,
  y: axis,
};

export const figureSchema: z.ZodType<Figure> = z.discriminatedUnion('type', [
  z.object({
    ...base,
    type: z.literal('lines'),
    series: z.array(series),
    markers,
    rules,
    equalAspect: flag,
    countsAlong: z.enum(['x', 'y']).optional(),
  }),
  z
    .object({
      ...base,
      type: z.literal('bars'),
      categories: texts,
      style: z.enum(['bars', 'dots']).optional(),
      series: z.array(z.object({ ...look, colours: z.array(hue).optional(), values: samples, band })),
      counts: numbers.optional(),
      rules,
      cases: z.array(index).optional(),
    })
    .refine(
      (f) =>
        f.series.every((s) =>
          allOf(f.categories.length, s.values, s.colours, s.band?.low, s.band?.high, f.counts),
        ),
      UNEVEN,
    ),
  z
    .object({
      ...base,
      type: z.literal('histogram'),
      edges: numbers,
      series: z.array(z.object({ ...look, counts: numbers })),
      curves,
      rules,
    })
    .refine((f) => f.series.every((s) => allOf(f.edges.length - 1, s.counts)), UNEVEN),
  z
    .object({
      ...base,
      type: z.literal('heatmap'),
      cells,
      colour,
      labels: z.object({ x: texts.optional(), y: texts.optional() }).optional(),
      curves,
      markers,
      equalAspect: flag,
      cases: z.array(z.array(index)).optional(),
    })
    .refine(
      (f) => allOf(f.cells.x.length, f.labels?.x) && allOf(f.cells.y.length, f.labels?.y, f.cases),
      UNEVEN,
    ),
  z.object({
    ...base,
    type: z.literal('map'),
    geographic: z.boolean(),
    colour,
    cells: cells.optional(),
    points: points.optional(),
    outlines: z
      .array(z.object({ x: numbers, y: numbers }).refine((o) => allOf(o.x.length, o.y), UNEVEN))
      .optional(),
  }),
]);
