// Rewrites the sections of a WebAssembly module.
const HEADER_BYTES = 8;
const DATA = 11;
const DATA_COUNT = 12;

function* sections(bytes) {
  for (let at = HEADER_BYTES; at < bytes.length;) {
    const start = at++;
    let size = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      size |= (bytes[at] & 0x7f) << shift;
      more = bytes[at++] >= 0x80;
    }
    at += size;
    yield { id: bytes[start], bytes: bytes.subarray(start, at) };
  }
}

/** The module without its initial data, which a snapshot replaces. */
export function withoutData(bytes) {
  const kept = [...sections(bytes)].filter(({ id }) => id !== DATA && id !== DATA_COUNT);
  return Buffer.concat([bytes.subarray(0, HEADER_BYTES), ...kept.map((section) => section.bytes)]);
}
