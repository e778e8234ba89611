import { LibraryBuilder } from '../draft/builder';
import type { Library, Selection } from '../draft/library';
import { decodeName } from '../draft/names';
import type { Input } from '../input/input';
import { readPadding } from '../input/padding';
import { cutShort, damaged, located, quoted } from '../messages';
import { ElementReader, holding } from './element';
import { describeRecord, IGNORED_OUTSIDE_ELEMENTS, realAt, RECORD_HEADER, RecordType } from './records';

// The headers (length, type, data type) of a boundary in its usual form, which is most of any file.
const BOUNDARY = 0x0004_0800;
const LAYER = 0x0006_0d02;
const DATATYPE = 0x0006_0e02;
const XY_TYPE = 0x1003;
const END_ELEMENT = 0x0004_1100;
const BOUNDARY_POINTS = 20;

class GdsReader {
  /** Where the next record begins in the window. */
  at = 0;
  state: 'library' | 'unnamed cell' | 'cell' | 'ended' = 'library';
  private readonly element: ElementReader;

  constructor(
    private readonly input: Input,
    private readonly builder: LibraryBuilder,
  ) {
    this.element = new ElementReader(builder);
  }

  /** Reads the records that lie wholly in the window. */
  readWindow(): void {
    const { bytes } = this.input;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    while (this.at + RECORD_HEADER <= bytes.length && this.readRecord(bytes, view));
  }

  private readRecord(bytes: Buffer, view: DataView): boolean {
    const { at, element } = this;
    const header = view.getInt32(at);
    if (header === BOUNDARY && this.readUsualBoundary(view, bytes.length)) return true;
    const end = at + (header >>> 16);
    if (end > bytes.length) return false;
    if (end < at + RECORD_HEADER) throw damaged(`a record has the length ${end - at}`);
    const type = (header >> 8) & 0xff;
    if (element.type !== 0) element.read(type, bytes, view, at + RECORD_HEADER, end);
    else if (this.state === 'cell') this.readInCell(type);
    else this.readInLibrary(type, view, at + RECORD_HEADER, end);
    this.at = end;
    return this.state !== 'ended';
  }

  private readUsualBoundary(view: DataView, windowEnd: number): boolean {
    const { at, element } = this;
    const points = at + BOUNDARY_POINTS;
    if (element.type !== 0 || this.state !== 'cell' || points > windowEnd) return false;
    const xy = view.getInt32(points - RECORD_HEADER);
    const end = points - RECORD_HEADER + (xy >>> 16);
    if (view.getInt32(at + 4) !== LAYER || view.getInt32(at + 10) !== DATATYPE || (xy & 0xffff) !== XY_TYPE)
      return false;
    if (end <= points || end + RECORD_HEADER > windowEnd || view.getInt32(end) !== END_ELEMENT) return false;
    element.addBoundary(this.builder.layer(view.getUint16(at + 8), view.getUint16(at + 14)), view, points, end);
    this.at = end + RECORD_HEADER;
    return true;
  }

  private readInCell(type: number): void {
    if (
      (type >= RecordType.boundary && type <= RecordType.text) ||
      type === RecordType.box ||
      type === RecordType.node
    ) {
      this.element.begin(type);
    } else if (type === RecordType.endCell) {
      this.builder.endCell();
      this.state = 'library';
    } else if (!IGNORED_OUTSIDE_ELEMENTS.has(type)) {
      throw damaged(`${describeRecord(type)} stands between the elements of cell ${quoted(this.builder.cell.name)}`);
    }
  }

  private readInLibrary(type: number, view: DataView, at: number, end: number): void {
    const { builder, input } = this;
    if (this.state === 'unnamed cell') {
      if (type !== RecordType.cellName) throw damaged('a cell has no name');
      builder.beginCell(decodeName(input.bytes, at, end), { file: input.origin.file, offset: input.offset + this.at });
      this.state = 'cell';
    } else if (type === RecordType.units) {
      if (builder.library.dbu !== 0) throw damaged('the database unit is given twice');
      builder.setUnit(realAt(view, holding(16, at, end) + 8) * 1e6);
    } else if (type === RecordType.beginCell || type === RecordType.endLibrary) {
      if (builder.library.dbu === 0) throw damaged('the UNITS record is missing');
      this.state = type === RecordType.beginCell ? 'unnamed cell' : 'ended';
    } else if (!IGNORED_OUTSIDE_ELEMENTS.has(type)) throw damaged(`${describeRecord(type)} stands outside any cell`);
  }
}

export async function read(input: Input, selection: Selection): Promise<Library> {
  const builder = new LibraryBuilder(input.origin, 'gds', selection);
  const reader = new GdsReader(input, builder);
  try {
    for (reader.readWindow(); reader.state !== 'ended'; reader.readWindow()) {
      const hasMore = await input.advance(reader.at);
      reader.at = hasMore ? 0 : input.bytes.length;
      if (hasMore) continue;
      throw cutShort(reader.state === 'cell' ? `inside cell ${quoted(builder.cell.name)}` : 'before its ENDLIB record');
    }
  } catch (error) {
    throw located(error, { file: input.origin.file, offset: input.offset + reader.at });
  }
  const warning = await readPadding(input, reader.at);
  if (warning) builder.warn(warning);
  return builder.library;
}
