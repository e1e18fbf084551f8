/**
 * V8 sets aside the addresses of a WebAssembly memory's maximum at once: 4 GB if it states none, or as much of
 * that as it can get. Under `ulimit -v` this leaves nothing for the rest of the program.
 */

export const PAGE = 2 ** 16;
const HEADER_BYTES = 8;
const MEMORY_SECTION = 5;
const HAS_MAXIMUM = 1;

/** In LEB128, padded to three bytes, which hold any count of pages. */
const encodePages = (pages: number) => [(pages & 127) | 128, ((pages >> 7) & 127) | 128, pages >> 14];

/** The same module, whose one memory can grow to about so many bytes and no further. */
export function capMemory(binary: Uint8Array, bytes: number): Uint8Array<ArrayBuffer> {
  let at = HEADER_BYTES;
  const readNumber = () => {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      value += (binary[at] & 127) * scale;
      if (!(binary[at++] & 128)) return value;
    }
  };
  while (at < binary.length) {
    const start = at;
    const id = binary[at++];
    const size = readNumber();
    const end = at + size;
    if (id !== MEMORY_SECTION) {
      at = end;
      continue;
    }
    const [count, flags, least] = [readNumber(), readNumber(), readNumber()];
    if (count !== 1 || flags > HAS_MAXIMUM) break;
    const most = Math.max(least, Math.min(Math.ceil(bytes / PAGE), flags ? readNumber() : 2 ** 32 / PAGE));
    const content = [count, HAS_MAXIMUM, ...encodePages(least), ...encodePages(most)];
    const section = [id, content.length, ...content];
    const capped = new Uint8Array(start + section.length + binary.length - end);
    capped.set(binary.subarray(0, start));
    capped.set(section, start);
    capped.set(binary.subarray(end), start + section.length);
    return capped;
  }
  throw new Error('The WebAssembly module does not have one plain memory of its own.');
}
