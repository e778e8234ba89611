import type { FlatLayer, FlatLayout } from './flat-layout';
import { withoutHoles } from './holes';

const Record = { start: 1, end: 2, namedCell: 14, text: 19, polygon: 21, path: 22 } as const;
/** The bits that say which fields follow. Each record gives all of its own. */
const Fields = { text: 0b0101_1011, polygon: 0b0011_1011, path: 0b1111_1011 } as const;
const MAGIC = '%SEMI-OASIS\r\n';
const DOUBLE = 7;
const ANY_ANGLE_DELTAS = 4;
const FLUSH_ENDS = 0b0101;
const TABLE_OFFSETS = 12;
const END_RECORD_BYTES = 256;

function unsigned(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) | 128, ...unsigned(Math.floor(value / 128))];
}

const withSign = (value: number): number => 2 * Math.abs(value) + Number(value < 0);
const signed = (value: number): number[] => unsigned(withSign(value));
const string = (text: string): number[] => [...unsigned(Buffer.byteLength(text)), ...Buffer.from(text)];

/** The steps from each point to the next, then the first point. */
function outline(points: number[]): number[] {
  const bytes = [ANY_ANGLE_DELTAS, ...unsigned(points.length / 2 - 1)];
  for (let at = 2; at < points.length; at += 2)
    bytes.push(...unsigned(2 * withSign(points[at] - points[at - 2]) + 1), ...signed(points[at + 1] - points[at - 1]));
  return bytes.concat(signed(points[0]), signed(points[1]));
}

function* elements({ layer, datatype, polygons = [], edges = [], texts }: FlatLayer): Generator<Buffer> {
  const numbers = [...unsigned(layer), ...unsigned(datatype)];
  for (const rings of polygons)
    yield Buffer.from([Record.polygon, Fields.polygon, ...numbers].concat(outline(withoutHoles(rings))));
  for (let at = 0; at < edges.length; at += 4)
    yield Buffer.from([Record.path, Fields.path, ...numbers, 0, FLUSH_ENDS, ...outline(edges.slice(at, at + 4))]);
  if (!texts) return;
  for (const [i, text] of texts.strings.entries()) {
    const place = texts.points.slice(2 * i, 2 * i + 2).flatMap(signed);
    yield Buffer.from([Record.text, Fields.text, ...string(text), ...numbers, ...place]);
  }
}

export function* writeOasis({ dbu, cells }: FlatLayout): Generator<Buffer> {
  const unit = Buffer.alloc(8);
  unit.writeDoubleLE(Number((1 / dbu).toPrecision(12)));
  // The flag 0 says that the offsets of the tables follow here. There are no tables.
  yield* [
    Buffer.from(MAGIC),
    Buffer.from([Record.start, ...string('1.0'), DOUBLE, ...unit, 0]),
    Buffer.alloc(TABLE_OFFSETS),
  ];
  for (const { name, layers } of cells) {
    yield Buffer.from([Record.namedCell, ...string(name)]);
    for (const layer of layers) yield* elements(layer);
  }
  // Padding, and a last 0 for "no checksum".
  const end = Buffer.alloc(END_RECORD_BYTES);
  end.set([Record.end, ...unsigned(END_RECORD_BYTES - 4)]);
  yield end;
}
