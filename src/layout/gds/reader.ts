import { LibraryBuilder } from '../draft/builder';
import type { Library, Selection } from '../draft/library';
import { decodeName } from '../draft/names';
import type { Input } from '../input/input';
import { readPadding } from '../input/padding';
import { cutShort, damaged, located, quoted } from '../messages';
import { ElementReader, holding } from './element';
import { beginsElement, describeRecord, IGNORED_OUTSIDE_ELEMENTS, realAt, RECORD_HEADER, RecordType } from './records';
import { readRectangles } from './rectangles';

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
    do {
      if (this.element.type === 0 && this.state === 'cell') this.at = readRectangles(view, this.at, this.builder);
    } while (this.at + RECORD_HEADER <= bytes.length && this.readRecord(bytes, view));
  }

  private readRecord(bytes: Buffer, view: DataView): boolean {
    const { at, element } = this;
    const header = view.getInt32(at);
    const end = at + (header >>> 16);
    if (end > bytes.length) return false;
    if (end < at + RECORD_HEADER) throw damaged(`a record has the length ${end - at}`);
    const type = (header >> 8) & 0xff;
    if (element.type !== 0 && (beginsElement(type) || type === RecordType.endCell)) element.finishUnended();
    if (element.type !== 0) element.read(type, bytes, view, at + RECORD_HEADER, end);
    else if (this.state === 'cell') this.readInCell(type);
    else this.readInLibrary(type, view, at + RECORD_HEADER, end);
    this.at = end;
    return this.state !== 'ended';
  }

  private readInCell(type: number): void {
    if (beginsElement(type)) {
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
      const earlier = builder.library.dbu;
      builder.setUnit(realAt(view, holding(16, at, end) + 8) * 1e6);
      if (earlier !== 0 && earlier !== builder.library.dbu) throw damaged('two different database units are given');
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
