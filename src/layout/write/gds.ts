import { CheckError } from '../../support/errors';
import { RECORD_HEADER, RecordType } from '../gds/records';
import type { FlatLayer, FlatLayout } from './flat-layout';
import { withoutHoles } from './holes';

const DataType = { none: 0, int16: 2, int32: 3, real: 5, text: 6 } as const;
const BEGIN_LIBRARY = 0x01;
const LIBRARY_NAME = 0x02;
const VERSION = 600;
/** Longer outlines go on in further records, as KLayout writes and reads them on request. */
const NUMBERS_PER_RECORD = 2 * 8190;
const MOST_TEXT_BYTES = 65530;
/** A fixed date, so that equal layouts are equal files. */
const DATES = [1970, 1, 1, 0, 0, 0, 1970, 1, 1, 0, 0, 0];

function record(type: number, dataType: number = DataType.none, size = 0): Buffer {
  const bytes = Buffer.alloc(RECORD_HEADER + size);
  bytes.writeUInt16BE(bytes.length);
  bytes[2] = type;
  bytes[3] = dataType;
  return bytes;
}

function shorts(type: number, ...values: number[]): Buffer {
  if (values.some((value) => value > 0xffff)) throw new CheckError('GDSII has no layers or datatypes above 65535.');
  const bytes = record(type, DataType.int16, 2 * values.length);
  values.forEach((value, i) => bytes.writeUInt16BE(value, RECORD_HEADER + 2 * i));
  return bytes;
}

function text(type: number, value: string): Buffer {
  const size = Buffer.byteLength(value);
  if (size > MOST_TEXT_BYTES) throw new CheckError(`GDSII has no texts of more than ${MOST_TEXT_BYTES} bytes.`);
  const bytes = record(type, DataType.text, size + (size & 1));
  bytes.write(value, RECORD_HEADER);
  return bytes;
}

/** Positive ones: a power of 16 in excess 64, and a 56-bit fraction. */
function reals(type: number, ...values: number[]): Buffer {
  const bytes = record(type, DataType.real, 8 * values.length);
  values.forEach((value, i) => {
    const exponent = Math.floor(Math.log2(value) / 4) + 1;
    const fraction = BigInt(Math.round((value / 16 ** exponent) * 2 ** 56));
    bytes.writeBigUInt64BE((BigInt(exponent + 64) << 56n) | fraction, RECORD_HEADER + 8 * i);
  });
  return bytes;
}

function* points(coordinates: number[]): Generator<Buffer> {
  for (let start = 0; start < coordinates.length; start += NUMBERS_PER_RECORD) {
    const some = coordinates.slice(start, start + NUMBERS_PER_RECORD);
    const bytes = record(RecordType.xy, DataType.int32, 4 * some.length);
    some.forEach((value, i) => bytes.writeInt32BE(value, RECORD_HEADER + 4 * i));
    yield bytes;
  }
}

function* elements({ layer, datatype, polygons = [], edges = [], texts }: FlatLayer): Generator<Buffer> {
  const start = (type: number, subtype: number): Buffer =>
    Buffer.concat([record(type), shorts(RecordType.layer, layer), shorts(subtype, datatype)]);
  const [boundary, path] = [RecordType.boundary, RecordType.path].map((type) => start(type, RecordType.datatype));
  const [label, end] = [start(RecordType.text, RecordType.textType), record(RecordType.endElement)];
  const noWidth = record(RecordType.width, DataType.int32, 4);
  for (const rings of polygons) {
    const ring = withoutHoles(rings);
    yield* [boundary, ...points(ring.concat(ring.slice(0, 2))), end];
  }
  for (let at = 0; at < edges.length; at += 4) yield* [path, noWidth, ...points(edges.slice(at, at + 4)), end];
  if (!texts) return;
  for (const [i, string] of texts.strings.entries())
    yield* [label, ...points(texts.points.slice(2 * i, 2 * i + 2)), text(RecordType.string, string), end];
}

export function* writeGds({ dbu, cells }: FlatLayout): Generator<Buffer> {
  yield* [shorts(RecordType.header, VERSION), shorts(BEGIN_LIBRARY, ...DATES), text(LIBRARY_NAME, 'LIB')];
  yield reals(RecordType.units, dbu, dbu * 1e-6);
  for (const { name, layers } of cells) {
    yield* [shorts(RecordType.beginCell, ...DATES), text(RecordType.cellName, name)];
    for (const layer of layers) yield* elements(layer);
    yield record(RecordType.endCell);
  }
  yield record(RecordType.endLibrary);
}
