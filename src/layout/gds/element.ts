import type { Layer, LibraryBuilder } from '../draft/builder';
import { IntList, roundCoordinate } from '../draft/int-list';
import { type Grid, type Pose, SINGLE } from '../draft/library';
import { decodeName } from '../draft/names';
import { PathOutliner, type PathStyle } from '../draft/path';
import { damaged, quoted } from '../messages';
import { PLACEMENT_SIZE } from '../model';
import { describeRecord, realAt, RecordType } from './records';

const ABSENT = -1;
const MIRRORED = 0x8000;
const ABSOLUTE = 0x0006;
const PathType = { flush: 0, round: 1, square: 2, custom: 4 } as const;

/** One direction of an array: `count` copies over the vector (x, y). */
interface Span {
  count: number;
  x: number;
  y: number;
}

/** Gathers the records of one element, in whatever order they come, and adds it to the open cell. */
export class ElementReader {
  /** The type of the record that began the open element; 0 if none is open. */
  type = 0;
  private layer = ABSENT;
  private datatype = ABSENT;
  private name: string | undefined;
  private columns = ABSENT;
  private rows = ABSENT;
  private pathType: number = PathType.flush;
  private startExtension: number | undefined;
  private endExtension: number | undefined;
  private readonly points = new IntList();
  private readonly pose: Pose = { mirror: false, degrees: 0, magnification: 1 };
  private readonly style: PathStyle = { width: 0, startExtension: 0, endExtension: 0, round: false };
  private readonly outliner = new PathOutliner();

  constructor(private readonly builder: LibraryBuilder) {}

  begin(type: number): void {
    this.type = type;
    this.layer = this.datatype = this.columns = this.rows = ABSENT;
    this.name = undefined;
    this.pathType = PathType.flush;
    this.points.length = this.style.width = 0;
    this.startExtension = this.endExtension = undefined;
    this.pose.mirror = false;
    this.pose.degrees = 0;
    this.pose.magnification = 1;
  }

  /** The record's data lies from `at` to `end`. */
  read(type: number, bytes: Buffer, view: DataView, at: number, end: number): void {
    switch (type) {
      case RecordType.xy:
        return this.readPoints(view, at, end);
      case RecordType.endElement:
        return this.finish();
      case RecordType.layer:
        this.layer = view.getUint16(holding(2, at, end));
        return;
      case RecordType.datatype:
      case RecordType.textType:
      case RecordType.boxType:
        this.datatype = view.getUint16(holding(2, at, end));
        return;
      case RecordType.placedName:
        this.name = decodeName(bytes, at, end);
        return;
      case RecordType.string:
        if (this.type !== RecordType.text || this.layerOfElement().keepsTexts) this.name = decodeName(bytes, at, end);
        return;
      case RecordType.width:
        // A negative width is one that does not scale with a magnification. KLayout scales it all the same.
        this.style.width = Math.abs(view.getInt32(holding(4, at, end)));
        return;
      case RecordType.pathType:
        this.pathType = view.getUint16(holding(2, at, end));
        return;
      case RecordType.startExtension:
        this.startExtension = view.getInt32(holding(4, at, end));
        return;
      case RecordType.endExtension:
        this.endExtension = view.getInt32(holding(4, at, end));
        return;
      case RecordType.transformFlags:
        return this.readFlags(view.getUint16(holding(2, at, end)));
      case RecordType.magnification:
        if (this.type !== RecordType.text) this.pose.magnification = realAt(view, holding(8, at, end));
        return;
      case RecordType.angle:
        if (this.type !== RecordType.text) this.pose.degrees = realAt(view, holding(8, at, end));
        return;
      case RecordType.columnsAndRows:
        this.columns = view.getUint16(holding(4, at, end));
        this.rows = view.getUint16(at + 2);
        return;
      case RecordType.presentation:
      case RecordType.elementFlags:
      case RecordType.plex:
      case RecordType.nodeType:
      case RecordType.propertyNumber:
      case RecordType.propertyValue:
        return;
      default:
        throw damaged(`${describeRecord(type)} stands inside an element`);
    }
  }

  /** Long lists of points go on in further records. */
  private readPoints(view: DataView, at: number, end: number): void {
    const spare = (end - at) % 8;
    if (spare > 0) this.warn('has a list of points that ends in the middle of one. That part was left out.');
    end -= spare;
    let to = this.points.extend((end - at) >> 2);
    const { data } = this.points;
    for (; at < end; at += 4) data[to++] = view.getInt32(at);
  }

  private readFlags(flags: number): void {
    this.pose.mirror = (flags & MIRRORED) !== 0;
    if (flags & ABSOLUTE && this.type !== RecordType.text) {
      this.warn('has a placement with an absolute angle or magnification. It is read as relative, as KLayout does.');
    }
  }

  /** The next element, or the end of the cell, has come before this one's end. */
  finishUnended(): void {
    if (this.points.length === 0) throw damaged('an element ends before its points');
    this.warn('has an element without its ENDEL record. It ends where the next record begins.');
    this.finish();
  }

  private finish(): void {
    const { type, points, builder } = this;
    this.type = 0;
    if (type === RecordType.node) return;
    if (type === RecordType.placement || type === RecordType.array) return this.addPlacement(type);
    const layer = this.layerOfElement();
    if (points.length === 0) return this.warn('has an element without points. It was left out.');
    if (type === RecordType.text) return this.addText(layer);
    const shapes = builder.shapesOn(layer);
    if (!shapes) return;
    if (type === RecordType.path && points.length === 2)
      this.warn('has a path of one point. It is read as running along x.');
    if (type === RecordType.boundary && points.length < 6)
      this.warn('has a polygon of fewer than three points. It has no area.');
    if (type === RecordType.path && builder.handsOutPaths) builder.handOutPath(layer, points, this.pathStyle(), 0, 0);
    else if (type === RecordType.path) shapes.addOutline(this.outliner.outlineOf(points, this.pathStyle()), 0, 0);
    else if (type === RecordType.box) shapes.addBox(...extentOf(points));
    else shapes.addOutline(points, 0, 0);
  }

  private layerOfElement(): Layer {
    if (this.layer === ABSENT || this.datatype === ABSENT) throw damaged('an element lacks its layer or datatype');
    return this.builder.layer(this.layer, this.datatype);
  }

  private pathStyle(): PathStyle {
    const { style, pathType } = this;
    style.round = pathType === PathType.round;
    const isExtended = style.round || pathType === PathType.square;
    // As in KLayout, extensions that are given count for every type.
    style.startExtension = this.startExtension ?? (isExtended ? style.width >>> 1 : 0);
    style.endExtension = this.endExtension ?? (isExtended ? style.width >>> 1 : 0);
    if (!isExtended && pathType !== PathType.flush && pathType !== PathType.custom) {
      this.warn(`has a path of the unknown type ${pathType}. Its ends are read as flush.`);
    }
    return style;
  }

  private addText(layer: Layer): void {
    if (!layer.keepsTexts) return;
    this.warnOfSparePoints('a text', 1);
    this.builder.library.budget.spendObjects(1);
    this.builder.addLabel(layer, { text: this.name ?? '', x: this.points.data[0], y: this.points.data[1] });
  }

  private addPlacement(type: number): void {
    const { data, length } = this.points;
    if (this.name === undefined) throw damaged('a placement names no cell');
    const reference = this.builder.reference(this.name);
    if (type === RecordType.placement) {
      if (length === 0) throw damaged('a placement has no point');
      this.warnOfSparePoints('a placement', 1);
      return this.builder.place(reference, this.pose, data[0], data[1], SINGLE);
    }
    if (length < 6 || this.columns === ABSENT) throw damaged('an array lacks its counts or its three points');
    this.warnOfSparePoints('an array', 3);
    if (this.columns === 0 || this.rows === 0) this.warn('has an array with a count of 0. It is read as 1.');
    const across = { count: Math.max(1, this.columns), x: data[2] - data[0], y: data[3] - data[1] };
    const up = { count: Math.max(1, this.rows), x: data[4] - data[0], y: data[5] - data[1] };
    this.addArray(reference, data[0], data[1], across, up);
  }

  /** A direction whose step is no whole number of units is placed copy by copy, each at the nearest point. */
  private addArray(reference: number, x: number, y: number, across: Span, up: Span): void {
    const columns = hasWholeStep(across) ? 1 : across.count;
    const rows = hasWholeStep(up) ? 1 : up.count;
    if (columns * rows > 1) this.warn('has an array whose step is off the database unit. Its places were rounded.');
    this.builder.library.budget.spend((columns * rows - 1) * PLACEMENT_SIZE);
    const grid: Grid = {
      columns: across.count / columns,
      rows: up.count / rows,
      columnStepX: across.x / across.count,
      columnStepY: across.y / across.count,
      rowStepX: up.x / up.count,
      rowStepY: up.y / up.count,
    };
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const dx = roundCoordinate(column * grid.columnStepX + row * grid.rowStepX);
        const dy = roundCoordinate(column * grid.columnStepY + row * grid.rowStepY);
        this.builder.place(reference, this.pose, x + dx, y + dy, grid);
      }
    }
  }

  private warnOfSparePoints(element: string, needed: number): void {
    if (this.points.length > 2 * needed) this.warn(`has ${element} with too many points. The last were left out.`);
  }

  private warn(text: string): void {
    this.builder.warn(`cell ${quoted(this.builder.cell.name)} ${text}`);
  }
}

/** Returns `at`, once it is sure that the record has `size` bytes of data there. */
export function holding(size: number, at: number, end: number): number {
  if (end - at < size) throw damaged('a record is too short for its value');
  return at;
}

function hasWholeStep({ count, x, y }: Span): boolean {
  return x % count === 0 && y % count === 0;
}

function extentOf({ data, length }: IntList): [number, number, number, number] {
  let [x1, y1, x2, y2] = [data[0], data[1], data[0], data[1]];
  for (let at = 2; at < length; at += 2) {
    x1 = Math.min(x1, data[at]);
    y1 = Math.min(y1, data[at + 1]);
    x2 = Math.max(x2, data[at]);
    y2 = Math.max(y2, data[at + 1]);
  }
  return [x1, y1, x2, y2];
}
