/** An SVG as a PNG that knows its size on paper. */

/** What journals ask of line art. */
const DOTS_PER_INCH = 600;
const DOTS_PER_METRE = Math.round(DOTS_PER_INCH / 0.0254);
/** Chromium makes no canvas with a longer side; a very long figure gets fewer dots. */
const LONGEST_SIDE = 32_000;
/** The signature and the header chunk, after which the resolution belongs. */
const HEAD_BYTES = 33;

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** A canvas records no resolution. */
function withResolution(png: Uint8Array, dotsPerMetre: number): Uint8Array {
  const chunk = new Uint8Array(21);
  const fields = new DataView(chunk.buffer);
  fields.setUint32(0, 9);
  chunk.set(new TextEncoder().encode('pHYs'), 4);
  fields.setUint32(8, dotsPerMetre);
  fields.setUint32(12, dotsPerMetre);
  // The unit is the metre.
  fields.setUint8(16, 1);
  fields.setUint32(17, crc32(chunk.subarray(4, 17)));
  const whole = new Uint8Array(png.length + chunk.length);
  whole.set(png.subarray(0, HEAD_BYTES));
  whole.set(chunk, HEAD_BYTES);
  whole.set(png.subarray(HEAD_BYTES), HEAD_BYTES + chunk.length);
  return whole;
}

/** The SVG must give its size in millimetres. */
export async function rasterise(svg: string): Promise<Uint8Array> {
  const metres = ['width', 'height'].map(
    (side) => Number(new RegExp(` ${side}="([\\d.]+)mm"`).exec(svg)?.[1]) / 1000,
  );
  const dotsPerMetre = Math.min(DOTS_PER_METRE, Math.floor(LONGEST_SIDE / Math.max(...metres)));
  const [width, height] = metres.map((length) => Math.round(length * dotsPerMetre));
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The picture is too large for a PNG. Export it as SVG.');
  Object.assign(context, { fillStyle: '#ffffff' }).fillRect(0, 0, width, height);
  context.drawImage(image, 0, 0, width, height);
  return withResolution(new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer()), dotsPerMetre);
}
