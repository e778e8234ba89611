import { withCommas } from '../support/words';

/** Shapes under the top cell, each placement counted. */
export const MAX_FLAT_SHAPES = 1e11;

/** Levels of cells in cells. */
export const MAX_HIERARCHY_DEPTH = 500;

/** Cells in a file, those made for repetitions and magnified placements included. */
export const MAX_CELLS = 2_000_000;

/** Names, texts on the layers that are read, and magnified or odd-angled placements, together. */
export const MAX_OBJECTS = 10_000_000;

/** Bytes of coordinates in one list, such as one cell's boxes on one layer. */
export const MAX_LIST_BYTES = 2 ** 32;

/** Bytes of coordinates that written-out repetitions may take: a base, more for each byte of the file, a ceiling. */
export const MAX_EXPANSION = { base: 2 ** 28, perFileByte: 4096, ceiling: 2 ** 32 };

/** Bytes that compressed data may unpack to: a base, more for each packed byte, a ceiling. */
export const MAX_UNPACKED = { base: 2 ** 29, perFileByte: 200, ceiling: 2 ** 38 };

/** Bytes of one OASIS record or compressed block. */
export const MAX_RECORD_BYTES = 2 ** 31;

export const MAX_XML_BYTES = 2 ** 27;
export const MAX_XML_ELEMENTS = 2_000_000;
/** Characters from one tag to the next. */
export const MAX_XML_TAG_LENGTH = 2 ** 23;
export const MAX_XML_DEPTH = 20;
export const MAX_XML_ENTITIES = 1000;
/** Characters that the entities of an XML file may add to it. */
export const MAX_XML_ENTITY_TEXT = 10_000_000;

export function allowance({ base, perFileByte, ceiling }: typeof MAX_UNPACKED, fileBytes: number): number {
  return Math.min(ceiling, base + perFileByte * fileBytes);
}

export function mebibytes(bytes: number): string {
  return `${withCommas(Math.round(bytes / 2 ** 20))} MiB`;
}
