export const RecordType = {
  header: 0x00,
  units: 0x03,
  endLibrary: 0x04,
  beginCell: 0x05,
  cellName: 0x06,
  endCell: 0x07,
  boundary: 0x08,
  path: 0x09,
  placement: 0x0a,
  array: 0x0b,
  text: 0x0c,
  layer: 0x0d,
  datatype: 0x0e,
  width: 0x0f,
  xy: 0x10,
  endElement: 0x11,
  placedName: 0x12,
  columnsAndRows: 0x13,
  node: 0x15,
  textType: 0x16,
  presentation: 0x17,
  string: 0x19,
  transformFlags: 0x1a,
  magnification: 0x1b,
  angle: 0x1c,
  pathType: 0x21,
  elementFlags: 0x26,
  nodeType: 0x2a,
  propertyNumber: 0x2b,
  propertyValue: 0x2c,
  box: 0x2d,
  boxType: 0x2e,
  plex: 0x2f,
  startExtension: 0x30,
  endExtension: 0x31,
} as const;

/** Records outside elements that say nothing about geometry: dates, the library's name, fonts, masks, properties. */
export const IGNORED_OUTSIDE_ELEMENTS = new Set([
  0x00, 0x01, 0x02, 0x1f, 0x20, 0x22, 0x23, 0x25, 0x2b, 0x2c, 0x32, 0x33, 0x34, 0x36, 0x37, 0x38, 0x39, 0x3a, 0x3b,
]);

export const beginsElement = (type: number): boolean =>
  (type >= RecordType.boundary && type <= RecordType.text) || type === RecordType.box || type === RecordType.node;

export const RECORD_HEADER = 4;

/** An eight-byte real: sign, a power of 16 in excess 64, and a 56-bit fraction. */
export function realAt(view: DataView, at: number): number {
  const high = view.getUint32(at);
  const fraction = (high & 0xffffff) * 2 ** 32 + view.getUint32(at + 4);
  const size = fraction * 2 ** (4 * (((high >>> 24) & 0x7f) - 64) - 56);
  return high >>> 31 ? -size : size;
}

export function describeRecord(type: number): string {
  return `a record of type 0x${type.toString(16).padStart(2, '0')}`;
}
