/** A figure as a file, as the user has chosen to see it. */
import type { Dimension } from '../../src/figures/drawing/extent';
import type { Axis, Figure, Hue } from '../../src/figures/figure';
import { figureSvg } from '../../src/figures/svg';
import { figureCsv } from '../../src/results/csv';
import type { Scene } from './scene';

/** 560 pixels become 1680: 300 dots an inch across a page. */
const PNG_SCALE = 3;

function asSeen({ figure, view, log, hidden }: Scene): Figure {
  const axis = (dimension: Dimension): Axis => {
    const own: Axis = figure[dimension];
    const [min, max] = view.zoom?.[dimension] ?? [own.min, own.max];
    const unlogged = own.scale === 'log' ? 'linear' : own.scale;
    return { ...own, min, max, scale: log[dimension] ? 'log' : unlogged };
  };
  // Colours follow places in the list, so they are fixed before any series is dropped.
  const shown = (list: { label: string; colour?: Hue }[], first = 0) =>
    list
      .map((each, i) => ({ ...each, colour: each.colour ?? first + i }))
      .filter(({ label }) => !hidden.includes(label));
  const series = 'series' in figure ? figure.series : undefined;
  const curves = 'curves' in figure ? figure.curves : undefined;
  return Object.assign(
    { ...figure },
    { x: axis('x'), y: axis('y') },
    series && { series: shown(series) },
    curves && { curves: shown(curves, series?.length) },
  );
}

async function rasterise(svg: string): Promise<Uint8Array> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

const svgOf = (scene: Scene) => figureSvg(asSeen(scene), { theme: 'light' });

export const FORMATS: Record<string, (scene: Scene) => string | Promise<Uint8Array>> = {
  svg: svgOf,
  png: (scene) => rasterise(svgOf(scene)),
  csv: (scene) => figureCsv(asSeen(scene)),
};
