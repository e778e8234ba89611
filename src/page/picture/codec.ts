import { type Layout, PLACEMENT_SIZE, PlacementField as Field, type Shapes } from '../../layout/model';
import { cellsUnder, polygonCount } from '../../layout/scene/scene';
import type { PictureHeader } from '../data';
import { namelessCell } from './nest-arrays';
import type { PictureCell } from './picture';

// The hierarchy as variable-length integers. Each coordinate is its difference from the one before, which makes
// repeated patterns repeated bytes for gzip. Differences wrap around at 32 bits, as their sums do.

const LONGEST_INTEGER = 5;

class Writer {
  private bytes = new Uint8Array(1 << 16);
  private end = 0;

  put(value: number): void {
    if (this.end + LONGEST_INTEGER > this.bytes.length) this.grow();
    let rest = ((value << 1) ^ (value >> 31)) >>> 0;
    for (; rest > 127; rest >>>= 7) this.bytes[this.end++] = rest | 128;
    this.bytes[this.end++] = rest;
  }

  /** Each number as its difference from the one `stride` places before it. */
  putDifferences(values: Int32Array, stride: number): void {
    for (let i = 0; i < values.length; i++) this.put(i < stride ? values[i] : values[i] - values[i - stride]);
  }

  finish(): Uint8Array {
    return this.bytes.subarray(0, this.end);
  }

  private grow(): void {
    const grown = new Uint8Array(2 * this.bytes.length);
    grown.set(this.bytes);
    this.bytes = grown;
  }
}

class Reader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  take(): number {
    let value = 0;
    for (let shift = 0, byte = 128; byte > 127; shift += 7) {
      byte = this.bytes[this.at++];
      value |= (byte & 127) << shift;
    }
    return (value >>> 1) ^ -(value & 1);
  }

  takeDifferences(length: number, stride: number): Int32Array {
    const values = new Int32Array(length);
    for (let i = 0; i < length; i++) values[i] = this.take() + (i < stride ? 0 : values[i - stride]);
    return values;
  }
}

function writeShapes(writer: Writer, shapes: Shapes): void {
  const { boxes, points, polygonStarts } = shapes;
  writer.put(boxes.length / 4);
  for (let at = 0; at < boxes.length; at += 4) {
    writer.put(boxes[at] - (at === 0 ? 0 : boxes[at - 4]));
    writer.put(boxes[at + 1] - (at === 0 ? 0 : boxes[at - 3]));
    writer.put(boxes[at + 2] - boxes[at]);
    writer.put(boxes[at + 3] - boxes[at + 1]);
  }
  writer.put(polygonCount(shapes));
  if (polygonCount(shapes) === 0) return;
  writer.putDifferences(polygonStarts, 1);
  writer.putDifferences(points.subarray(0, 2 * polygonStarts[polygonCount(shapes)]), 2);
}

function readShapes(reader: Reader): Shapes {
  const boxes = new Int32Array(4 * reader.take());
  for (let at = 0; at < boxes.length; at += 4) {
    boxes[at] = reader.take() + (at === 0 ? 0 : boxes[at - 4]);
    boxes[at + 1] = reader.take() + (at === 0 ? 0 : boxes[at - 3]);
    boxes[at + 2] = reader.take() + boxes[at];
    boxes[at + 3] = reader.take() + boxes[at + 1];
  }
  const polygons = reader.take();
  const polygonStarts = polygons === 0 ? new Int32Array(1) : reader.takeDifferences(polygons + 1, 1);
  return { boxes, polygonStarts, points: reader.takeDifferences(2 * polygonStarts[polygons], 2) };
}

const NO_MORE_LAYERS = -1;
const MOST_LABELS = 50_000;

/** The upper cells go first. A cell whose texts do not all fit has none. */
function labelsOf(cells: readonly PictureCell[]): PictureHeader['labels'] {
  const labels: PictureHeader['labels'] = {};
  for (let number = cells.length - 1, room = MOST_LABELS; number >= 0; number--) {
    const own = [...cells[number].labels.values()].flat();
    if (own.length === 0 || own.length > room) continue;
    labels[number] = own.map(({ text, x, y }) => ({ text, x, y }));
    room -= own.length;
  }
  return labels;
}

/** The cells under `top`, with their shapes on the given layers. */
export function encodePicture(
  layout: Layout,
  top: number,
  layers: readonly string[],
): Pick<PictureHeader, 'cellNames' | 'labels'> & { bytes: Uint8Array } {
  const writer = new Writer();
  const numbers = new Int32Array(top + 1);
  const indices = cellsUnder(layout, top);
  const cellNames = indices.map((index, number) => {
    const cell = layout.cells[index];
    numbers[index] = number;
    layers.forEach((layer, layerIndex) => {
      const shapes = cell.shapes.get(layer);
      if (!shapes) return;
      writer.put(layerIndex);
      writeShapes(writer, shapes);
    });
    writer.put(NO_MORE_LAYERS);
    const placements = cell.placements.slice();
    for (let at = Field.cell; at < placements.length; at += PLACEMENT_SIZE) placements[at] = numbers[placements[at]];
    writer.put(placements.length);
    writer.putDifferences(placements, PLACEMENT_SIZE);
    return cell.kind === 'repetition' ? null : cell.name;
  });
  return { cellNames, labels: labelsOf(indices.map((index) => layout.cells[index])), bytes: writer.finish() };
}

export function decodePicture(
  bytes: Uint8Array,
  { cellNames, labels, reduced }: PictureHeader,
  layers: readonly string[],
): PictureCell[] {
  const reader = new Reader(bytes);
  return cellNames.map((name, number) => {
    const shapes = new Map<string, Shapes>();
    for (let layer = reader.take(); layer !== NO_MORE_LAYERS; layer = reader.take()) {
      shapes.set(layers[layer], readShapes(reader));
    }
    const cell = namelessCell(shapes, reader.takeDifferences(reader.take(), PLACEMENT_SIZE));
    return name === null
      ? cell
      : {
          ...cell,
          name,
          kind: 'drawn',
          labels: new Map([['', labels[number] ?? []]]),
          extent: reduced?.extents[number],
        };
  });
}
