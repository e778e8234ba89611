// Writes GDSII for tests, in database units: gds.library([gds.cell('TOP', gds.box('1/0', 0, 0, 100, 200))]).

export type Point = [number, number];

export interface Pose {
  mirror?: boolean;
  angle?: number;
  magnification?: number;
}

export function record(kind: number, data: Buffer = Buffer.alloc(0)) {
  const header = Buffer.alloc(4);
  header.writeUInt16BE(data.length + 4);
  header.writeUInt16BE(kind, 2);
  return Buffer.concat([header, data]);
}

export const shorts = (kind: number, ...values: number[]) =>
  record(kind, Buffer.from(Uint16Array.from(values).buffer).swap16());
export const longs = (kind: number, values: number[]) =>
  record(kind, Buffer.from(Int32Array.from(values).buffer).swap32());

export function real(value: number) {
  const bytes = Buffer.alloc(8);
  if (value === 0) return bytes;
  const exponent = Math.floor(Math.log2(Math.abs(value)) / 4) + 1;
  bytes.writeBigUInt64BE(BigInt(Math.round(Math.abs(value) * 2 ** (56 - 4 * exponent))));
  bytes[0] = (value < 0 ? 0x80 : 0) | (64 + exponent);
  return bytes;
}

export function string(kind: number, text: string | Buffer) {
  const bytes = Buffer.from(text);
  return record(kind, Buffer.concat([bytes, Buffer.alloc(bytes.length % 2)]));
}

export function xy(points: Point[], perRecord = 8191) {
  const records = [];
  for (let i = 0; i < points.length; i += perRecord) records.push(longs(0x1003, points.slice(i, i + perRecord).flat()));
  return Buffer.concat(records);
}

/** The layer and datatype records for a pair such as "68/20". */
export function on(layer: string, datatypeKind = 0x0e02) {
  const [number, datatype] = layer.split('/').map(Number);
  return Buffer.concat([shorts(0x0d02, number), shorts(datatypeKind, datatype)]);
}

export const element = (kind: number, ...records: Buffer[]) =>
  Buffer.concat([record(kind), ...records, record(0x1100)]);

export const polygon = (layer: string, points: Point[], perRecord?: number) =>
  element(0x0800, on(layer), xy([...points, points[0]], perRecord));

export const box = (layer: string, x1: number, y1: number, x2: number, y2: number) =>
  // prettier-ignore
  polygon(layer, [[x1, y1], [x2, y1], [x2, y2], [x1, y2]]);

/** `type` is 0 for flush ends, 1 for round, 2 for square and 4 for the given `extensions`. */
export function path(layer: string, points: Point[], width: number, type = 0, extensions?: [number, number]) {
  const ends = extensions ? [longs(0x3003, [extensions[0]]), longs(0x3103, [extensions[1]])] : [];
  return element(0x0900, on(layer), shorts(0x2102, type), longs(0x0f03, [width]), ...ends, xy(points));
}

export const text = (layer: string, content: string, x: number, y: number) =>
  element(0x0c00, on(layer, 0x1602), xy([[x, y]]), string(0x1906, content));

function poseRecords({ mirror = false, angle = 0, magnification = 1 }: Pose) {
  const records = [shorts(0x1a01, mirror ? 0x8000 : 0)];
  if (magnification !== 1) records.push(record(0x1b05, real(magnification)));
  if (angle !== 0) records.push(record(0x1c05, real(angle)));
  return records;
}

export const place = (name: string | Buffer, x = 0, y = 0, pose: Pose = {}) =>
  element(0x0a00, string(0x1206, name), ...poseRecords(pose), xy([[x, y]]));

/** `dx` and `dy` step along the parent's axes. */
export function array(
  name: string,
  x: number,
  y: number,
  grid: { columns: number; rows: number; dx: number; dy: number },
  pose: Pose = {},
) {
  const { columns, rows, dx, dy } = grid;
  // prettier-ignore
  const corners = xy([[x, y], [x + columns * dx, y], [x, y + rows * dy]]);
  return element(0x0b00, string(0x1206, name), ...poseRecords(pose), shorts(0x1302, columns, rows), corners);
}

const DATES = new Array(12).fill(0);

export const cell = (name: string | Buffer, ...elements: (Buffer | Buffer[])[]) =>
  Buffer.concat([shorts(0x0502, ...DATES), string(0x0606, name), ...elements.flat(), record(0x0700)]);

export function library(cells: Buffer[], dbu = 0.001) {
  const units = record(0x0305, Buffer.concat([real(dbu), real(dbu * 1e-6)]));
  return Buffer.concat([
    shorts(0x0002, 600),
    shorts(0x0102, ...DATES),
    string(0x0206, 'LIB'),
    units,
    ...cells,
    record(0x0400),
  ]);
}
