// Writes the little of GDSII that the generated layouts need. Coordinates are nanometres.
const RECORD = {
  header: 0x0002,
  beginLibrary: 0x0102,
  libraryName: 0x0206,
  units: 0x0305,
  endLibrary: 0x0400,
  beginCell: 0x0502,
  cellName: 0x0606,
  endCell: 0x0700,
  boundary: 0x0800,
  placement: 0x0a00,
  array: 0x0b00,
  label: 0x0c00,
  layer: 0x0d02,
  datatype: 0x0e02,
  xy: 0x1003,
  endElement: 0x1100,
  placedName: 0x1206,
  columnsAndRows: 0x1302,
  textType: 0x1602,
  string: 0x1906,
  transform: 0x1a01,
};
const NO_DATES = new Array(12).fill(0);
const MIRRORED = 0x8000;
/** 0.001 and 1e-9 in GDSII's own floating point. */
const NANOMETRE_UNITS = Buffer.from('3e4189374bc6a7f03944b82fa09b5a54', 'hex');

export class GdsWriter {
  #bytes = Buffer.alloc(1 << 16);
  #length = 0;

  constructor() {
    this.#shorts(RECORD.header, 600);
    this.#shorts(RECORD.beginLibrary, ...NO_DATES);
    this.#text(RECORD.libraryName, 'BENCH');
    const at = this.#start(RECORD.units, NANOMETRE_UNITS.length);
    NANOMETRE_UNITS.copy(this.#bytes, at);
  }

  /** `draw` adds the cell's content. */
  cell(name, draw) {
    this.#shorts(RECORD.beginCell, ...NO_DATES);
    this.#text(RECORD.cellName, name);
    draw();
    this.#shorts(RECORD.endCell);
  }

  box(layer, x1, y1, x2, y2) {
    this.polygon(layer, [x1, y1, x2, y1, x2, y2, x1, y2]);
  }

  polygon(layer, points) {
    this.#shorts(RECORD.boundary);
    this.#shorts(RECORD.layer, layer);
    this.#shorts(RECORD.datatype, 0);
    this.#endElement([...points, points[0], points[1]]);
  }

  label(layer, text, x, y) {
    this.#shorts(RECORD.label);
    this.#shorts(RECORD.layer, layer);
    this.#shorts(RECORD.textType, 0);
    this.#points([x, y]);
    this.#text(RECORD.string, text);
    this.#shorts(RECORD.endElement);
  }

  place(name, x, y, mirrored = false) {
    this.#shorts(RECORD.placement);
    this.#text(RECORD.placedName, name);
    if (mirrored) this.#shorts(RECORD.transform, MIRRORED);
    this.#endElement([x, y]);
  }

  array(name, { x = 0, y = 0, columns, rows, dx, dy }) {
    this.#shorts(RECORD.array);
    this.#text(RECORD.placedName, name);
    this.#shorts(RECORD.columnsAndRows, columns, rows);
    this.#endElement([x, y, x + columns * dx, y, x, y + rows * dy]);
  }

  finish() {
    this.#shorts(RECORD.endLibrary);
    return this.#bytes.subarray(0, this.#length);
  }

  #endElement(points) {
    this.#points(points);
    this.#shorts(RECORD.endElement);
  }

  #points(points) {
    const at = this.#start(RECORD.xy, 4 * points.length);
    points.forEach((value, i) => this.#bytes.writeInt32BE(value, at + 4 * i));
  }

  #shorts(kind, ...values) {
    const at = this.#start(kind, 2 * values.length);
    values.forEach((value, i) => this.#bytes.writeUInt16BE(value, at + 2 * i));
  }

  #text(kind, text) {
    const at = this.#start(kind, text.length + (text.length % 2));
    this.#bytes.write(text, at, 'ascii');
  }

  /** Returns where the record's data goes. */
  #start(kind, size) {
    const at = this.#length;
    this.#length += 4 + size;
    if (this.#length > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * this.#length);
    this.#bytes.writeUInt16BE(4 + size, at);
    this.#bytes.writeUInt16BE(kind, at + 2);
    return at + 4;
  }
}
