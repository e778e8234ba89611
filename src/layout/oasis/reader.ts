import { inflateRawSync } from 'node:zlib';
import { CheckError } from '../../support/errors';
import { LibraryBuilder } from '../draft/builder';
import type { Library, Selection } from '../draft/library';
import { OASIS_MAGIC } from '../input/detect';
import { type Input, refuseOverlargeUnpacking } from '../input/input';
import { readPadding } from '../input/padding';
import { MAX_RECORD_BYTES, mebibytes } from '../limits';
import { cutShort, damaged, located, quoted } from '../messages';
import { Checksum, Scheme } from './checksum';
import { Cursor, OutOfBytes } from './cursor';
import { ElementReader } from './elements';
import { NameTable } from './names';
import { RecordType } from './records';
import { skipRecord } from './skipped';

const TABLE_OFFSET_FIELDS = 12;
const END_RECORD_BYTES = 256;
const DEFLATE = 0;
const BEST_DEFLATE_RATIO = 1032;

class OasisReader {
  /** Where the record that is being read begins in the window. */
  at = OASIS_MAGIC.length;
  private state: 'new' | 'outside cells' | 'in cell' | 'ended' = 'new';
  private hasOffsetsAtEnd = false;
  private unpackedBytes = 0;
  private readonly cursor = new Cursor();
  private readonly checksum = new Checksum();
  private readonly cellNames: NameTable;
  private readonly texts: NameTable;
  private readonly elements: ElementReader;

  constructor(
    private readonly input: Input,
    private readonly builder: LibraryBuilder,
  ) {
    this.cellNames = new NameTable('cell name', builder);
    this.texts = new NameTable('text', builder);
    this.elements = new ElementReader(this.cursor, builder, this.cellNames, this.texts);
  }

  async readAll(): Promise<void> {
    const { input } = this;
    while (!this.readWindow()) {
      // Files that fit in one window pay for a checksum only if they have one.
      this.checksum.add(input.bytes.subarray(0, this.at));
      const hasMore = await input.advance(this.at);
      this.at = hasMore ? 0 : input.bytes.length;
      if (!hasMore) throw cutShort('before its END record');
    }
  }

  /** Returns false if the window ends before the file does. */
  private readWindow(): boolean {
    const { cursor } = this;
    cursor.moveTo(this.input.bytes, this.at);
    try {
      if (this.state === 'new') this.readStart();
      for (this.at = cursor.at; this.state !== 'ended'; this.at = cursor.at) {
        const type = cursor.unsigned();
        if (type === RecordType.compressedBlock) this.readBlock();
        else if (type === RecordType.end) this.readEnd();
        else this.readRecord(type);
      }
      return true;
    } catch (error) {
      if (!(error instanceof OutOfBytes)) throw error;
      if (cursor.end - this.at >= MAX_RECORD_BYTES / 2) throw damaged('a record does not end');
      return false;
    }
  }

  private readRecord(type: number): void {
    const { cursor } = this;
    if ((type >= RecordType.placement && type <= RecordType.circle) || type === RecordType.extensionGeometry) {
      if (this.state !== 'in cell') throw damaged('an element stands outside any cell');
      this.elements.read(type);
    } else if (type === RecordType.absolute || type === RecordType.relative) {
      this.elements.isRelative = type === RecordType.relative;
    } else if (type === RecordType.cellByNumber || type === RecordType.cellByName) {
      this.beginCell(type === RecordType.cellByName ? cursor.string() : cursor.unsigned());
    } else if (type === RecordType.cellName || type === RecordType.numberedCellName) {
      this.cellNames.read(cursor, type === RecordType.numberedCellName);
    } else if (type === RecordType.textString || type === RecordType.numberedTextString) {
      this.texts.read(cursor, type === RecordType.numberedTextString);
    } else skipRecord(cursor, type);
  }

  private readStart(): void {
    const { cursor } = this;
    if (cursor.unsigned() !== RecordType.start) throw damaged('the START record is missing');
    const version = cursor.string();
    if (version !== '1.0') throw new CheckError(`this is OASIS of version ${quoted(version)}. Only 1.0 is read.`);
    this.builder.setUnit(1 / cursor.real());
    this.hasOffsetsAtEnd = cursor.unsigned() !== 0;
    if (!this.hasOffsetsAtEnd) this.skipTableOffsets();
    this.state = 'outside cells';
  }

  private skipTableOffsets(): void {
    for (let i = 0; i < TABLE_OFFSET_FIELDS; i++) this.cursor.anyUnsigned();
  }

  private beginCell(name: string | number): void {
    const { builder, input } = this;
    if (this.state === 'in cell') builder.endCell();
    builder.beginCell(String(name), { file: input.origin.file, offset: input.offset + this.at });
    const { cell } = builder;
    if (typeof name === 'number') this.cellNames.whenKnown(name, (known) => (cell.name = known));
    this.elements.reset();
    this.state = 'in cell';
  }

  private readBlock(): void {
    const { cursor } = this;
    const block = this.inflateBlock();
    const { bytes, at } = cursor;
    cursor.moveTo(block, 0);
    try {
      while (cursor.at < cursor.end) this.readRecord(cursor.unsigned());
    } catch (error) {
      throw error instanceof OutOfBytes ? damaged('a compressed block ends in the middle of a record') : error;
    }
    cursor.moveTo(bytes, at);
  }

  private inflateBlock(): Buffer {
    const { cursor } = this;
    if (cursor.unsigned() !== DEFLATE) throw damaged('a block is compressed by an unknown method');
    const size = cursor.unsigned();
    const packedSize = cursor.unsigned();
    const packed = cursor.bytes.subarray(cursor.skip(packedSize), cursor.at);
    if (size > BEST_DEFLATE_RATIO * packedSize) throw damaged('a compressed block claims an impossible size');
    refuseOverlargeUnpacking((this.unpackedBytes += size), this.input.origin);
    if (size > MAX_RECORD_BYTES) {
      throw new CheckError(`a compressed block is larger than the limit of ${mebibytes(MAX_RECORD_BYTES)}.`);
    }
    let block: Buffer;
    try {
      block = inflateRawSync(packed, { chunkSize: Math.max(64, size + 1), maxOutputLength: size + 1 });
    } catch {
      throw damaged('a compressed block cannot be unpacked');
    }
    if (block.length !== size) throw damaged('a compressed block is not of the size that it claims');
    return block;
  }

  private readEnd(): void {
    const { cursor } = this;
    if (this.hasOffsetsAtEnd) this.skipTableOffsets();
    cursor.skipString();
    const scheme = cursor.unsigned();
    if (scheme > Scheme.sum32) throw damaged(`the checksum is of the unknown kind ${scheme}`);
    const signatureAt = cursor.skip(scheme === Scheme.none ? 0 : 4);
    // A damaged byte can look like an END record, and would hide the rest of the file.
    if (cursor.at - this.at !== END_RECORD_BYTES) throw damaged(`the END record is not ${END_RECORD_BYTES} bytes long`);
    if (scheme !== Scheme.none) {
      this.checksum.add(cursor.bytes.subarray(0, signatureAt));
      this.checksum.verify(scheme, cursor.bytes.readInt32LE(signatureAt));
    }
    if (this.state === 'in cell') this.builder.endCell();
    this.cellNames.resolve();
    this.texts.resolve();
    this.state = 'ended';
  }
}

export async function read(input: Input, selection: Selection): Promise<Library> {
  const builder = new LibraryBuilder(input.origin, 'oasis', selection);
  const reader = new OasisReader(input, builder);
  try {
    await reader.readAll();
  } catch (error) {
    throw located(error, { file: input.origin.file, offset: input.offset + reader.at });
  }
  const warning = await readPadding(input, reader.at);
  if (warning) builder.warn(warning);
  return builder.library;
}
