import type { CheckError } from '../../support/errors';
import type { Layer, LibraryBuilder } from '../draft/builder';
import { IntList } from '../draft/int-list';
import { type Pose, SINGLE } from '../draft/library';
import { PathOutliner, type PathStyle, setRectangle } from '../draft/path';
import { damaged } from '../messages';
import type { Cursor } from './cursor';
import type { NameTable } from './names';
import { readPointList } from './point-list';
import { RecordType } from './records';
import { Repeater } from './repeater';
import { Repetition } from './repetition';
import { impliedHeight, impliedWidth, setCompactTrapezoid, setTrapezoid } from './trapezoid';

// The bits of an element's first byte say which fields follow. The others are as in the element before.
const LAYER = 0x01;
const DATATYPE = 0x02;
const REPEATED = 0x04;
const Y = 0x08;
const X = 0x10;
const HEIGHT = 0x20;
const POINTS = 0x20;
const RADIUS = 0x20;
const WIDTH = 0x40;
const SQUARE = 0x80;
const VERTICAL = 0x80;
const EXTENSIONS = 0x80;
const TRAPEZOID_TYPE = 0x80;
const TEXT_BY_NUMBER = 0x20;
const TEXT = 0x40;
// In a placement, the bits for the position stand one higher.
const MIRRORED = 0x01;
const ANGLE = 0x02;
const MAGNIFICATION = 0x04;
const CELL_BY_NUMBER = 0x40;
const CELL = 0x80;

const UNSET = -1;
const Extension = { asBefore: 0, flush: 1, halfWidth: 2, given: 3 } as const;

/** Where the last shape, text or placement was, and on which layer. */
class Position {
  x = 0;
  y = 0;
  layer = UNSET;
  datatype = UNSET;
  known: Layer | undefined = undefined;
}

function unset(field: string): CheckError {
  return damaged(`an element leaves out its ${field}, and no earlier one in the cell gives it`);
}

/** KLayout writes the side of a box whose corners are swapped as a negative number of 32 bits, and reads it back so. */
const signedSide = (side: number): number => (side < 2 ** 32 ? side | 0 : side);

/**
 * Reads the elements of cells. A record may be broken off by `OutOfBytes` and read again, so nothing is added and no
 * position moves until its last byte is read.
 */
export class ElementReader {
  isRelative = false;
  private shapeAt = new Position();
  private textAt = new Position();
  private placementAt = new Position();
  private width = UNSET;
  private height = UNSET;
  private radius = UNSET;
  private halfWidth = UNSET;
  private trapezoidType = UNSET;
  private hasStartExtension = false;
  private hasEndExtension = false;
  private placed = UNSET;
  private text: string | number | undefined;
  private readonly polygon = new IntList();
  private readonly spine = new IntList();
  private readonly outline = new IntList();
  private readonly style: PathStyle = { width: 0, startExtension: 0, endExtension: 0, round: false };
  private readonly pose: Pose = { mirror: false, degrees: 0, magnification: 1 };
  private readonly repetition = new Repetition();
  private readonly outliner = new PathOutliner();
  private readonly references = new Map<number, number>();
  private readonly repeater: Repeater;

  constructor(
    private readonly cursor: Cursor,
    private readonly builder: LibraryBuilder,
    private readonly cellNames: NameTable,
    private readonly texts: NameTable,
  ) {
    this.repeater = new Repeater(builder);
  }

  /** Each cell starts afresh. */
  reset(): void {
    this.isRelative = this.hasStartExtension = this.hasEndExtension = false;
    this.shapeAt = new Position();
    this.textAt = new Position();
    this.placementAt = new Position();
    this.width = this.height = this.radius = this.halfWidth = this.trapezoidType = this.placed = UNSET;
    this.polygon.length = this.spine.length = this.repetition.count = 0;
    this.text = undefined;
  }

  read(type: number): void {
    const info = this.cursor.byte();
    if (type <= RecordType.freePlacement) return this.readPlacement(type, info);
    if (type === RecordType.text) return this.readText(info);
    if (type === RecordType.extensionGeometry) return this.skipExtensionGeometry(info);
    const layer = this.readLayer(info, this.shapeAt);
    if (type === RecordType.rectangle) this.readRectangle(info, layer);
    else if (type === RecordType.path) this.readPath(info, layer);
    else if (type === RecordType.polygon) this.readPolygon(info, layer);
    else if (type === RecordType.circle) this.readCircle(info, layer);
    else if (type === RecordType.compactTrapezoid) this.readCompactTrapezoid(info, layer);
    else this.readTrapezoid(type, info, layer);
  }

  private readLayer(info: number, last: Position): Layer {
    if ((info & (LAYER | DATATYPE)) === 0 && last.known) return last.known;
    if (info & LAYER) last.layer = this.cursor.unsigned();
    if (info & DATATYPE) last.datatype = this.cursor.unsigned();
    if (last.layer === UNSET || last.datatype === UNSET) throw unset('layer');
    return (last.known = this.builder.layer(last.layer, last.datatype));
  }

  /** The fields that every element ends with. */
  private readPosition(info: number, last: Position): void {
    const { cursor, isRelative } = this;
    const x = info & X ? cursor.signed() + (isRelative ? last.x : 0) : last.x;
    const y = info & Y ? cursor.signed() + (isRelative ? last.y : 0) : last.y;
    if (info & REPEATED) this.repetition.read(cursor);
    last.x = x;
    last.y = y;
  }

  private readSize(info: number): void {
    if (info & WIDTH) this.width = this.cursor.unsigned();
    if (info & HEIGHT) this.height = this.cursor.unsigned();
  }

  private requireSize(): void {
    if (this.width < 0 || this.height < 0) throw unset('width or height');
  }

  /** Reads the shape's position and adds it there. */
  private finishShape(info: number, layer: Layer, outline: IntList): void {
    const { shapeAt } = this;
    this.readPosition(info, shapeAt);
    const shapes = this.builder.shapesOn(layer);
    if (!shapes) return;
    if (info & REPEATED) this.repeater.addShapes(layer, shapes, outline, shapeAt.x, shapeAt.y, this.repetition);
    else shapes.addOutline(outline, shapeAt.x, shapeAt.y);
  }

  private readRectangle(info: number, layer: Layer): void {
    this.readSize(info);
    if (info & SQUARE) this.height = this.width;
    this.requireSize();
    if (layer.shapes) setRectangle(this.outline, 0, 0, signedSide(this.width), signedSide(this.height));
    this.finishShape(info, layer, this.outline);
  }

  private readPolygon(info: number, layer: Layer): void {
    if (info & POINTS) readPointList(this.cursor, this.polygon, true);
    if (this.polygon.length === 0) throw unset('points');
    this.finishShape(info, layer, this.polygon);
  }

  private readPath(info: number, layer: Layer): void {
    const { cursor, style, spine } = this;
    if (info & WIDTH) this.halfWidth = cursor.unsigned();
    if (this.halfWidth === UNSET) throw unset('width');
    if (info & EXTENSIONS) {
      const scheme = cursor.unsigned();
      const start = (scheme >> 2) & 3;
      const end = scheme & 3;
      if (start !== Extension.asBefore) style.startExtension = this.readExtension(start);
      if (end !== Extension.asBefore) style.endExtension = this.readExtension(end);
      this.hasStartExtension ||= start !== Extension.asBefore;
      this.hasEndExtension ||= end !== Extension.asBefore;
    }
    if (!this.hasStartExtension || !this.hasEndExtension) throw unset('path ends');
    if (info & POINTS) readPointList(cursor, spine, false);
    if (spine.length === 0) throw unset('points');
    style.width = 2 * this.halfWidth;
    if (this.builder.handsOutPaths) this.handOutPath(info, layer);
    else this.finishShape(info, layer, layer.shapes ? this.outliner.outlineOf(spine, style) : spine);
  }

  private handOutPath(info: number, layer: Layer): void {
    const { builder, shapeAt } = this;
    this.readPosition(info, shapeAt);
    if (!builder.shapesOn(layer)) return;
    if (info & REPEATED) builder.library.budget.spend(this.spine.length * this.repetition.count);
    const { data, length } = info & REPEATED ? this.repetition.listOffsets() : { data: [0, 0], length: 2 };
    for (let at = 0; at < length; at += 2)
      builder.handOutPath(layer, this.spine, this.style, shapeAt.x + data[at], shapeAt.y + data[at + 1]);
  }

  private readExtension(scheme: number): number {
    if (scheme === Extension.given) return this.cursor.signed();
    return scheme === Extension.halfWidth ? this.halfWidth : 0;
  }

  private readCircle(info: number, layer: Layer): void {
    if (info & RADIUS) this.radius = this.cursor.unsigned();
    const { radius, outline: centre } = this;
    if (radius === UNSET) throw unset('radius');
    centre.length = 0;
    centre.pushPoint(0, 0);
    const style = { width: 2 * radius, startExtension: radius, endExtension: radius, round: true };
    this.finishShape(info, layer, this.outliner.outlineOf(centre, style));
  }

  private readTrapezoid(type: number, info: number, layer: Layer): void {
    this.readSize(info);
    this.requireSize();
    const a = type === RecordType.trapezoidB ? 0 : this.cursor.signed();
    const b = type === RecordType.trapezoidA ? 0 : this.cursor.signed();
    setTrapezoid(this.outline, this.width, this.height, a, b, (info & VERTICAL) !== 0);
    this.finishShape(info, layer, this.outline);
  }

  private readCompactTrapezoid(info: number, layer: Layer): void {
    if (info & TRAPEZOID_TYPE) this.trapezoidType = this.cursor.unsigned();
    const { trapezoidType: type } = this;
    if (type === UNSET) throw unset('type');
    this.readSize(info);
    this.width = impliedWidth(type, this.width, this.height);
    this.height = impliedHeight(type, this.width, this.height);
    this.requireSize();
    setCompactTrapezoid(this.outline, type, this.width, this.height);
    this.finishShape(info, layer, this.outline);
  }

  private skipExtensionGeometry(info: number): void {
    this.cursor.unsigned();
    const layer = this.readLayer(info, this.shapeAt);
    this.cursor.skipString();
    this.readPosition(info, this.shapeAt);
    this.builder.warn(
      `layer ${layer.name} has XGEOMETRY records, which only their writer can read. They were left out.`,
    );
  }

  private readText(info: number): void {
    const { cursor, builder, textAt, repetition } = this;
    if (info & TEXT) this.text = info & TEXT_BY_NUMBER ? cursor.unsigned() : cursor.string();
    if (this.text === undefined) throw unset('text');
    const layer = this.readLayer(info, textAt);
    this.readPosition(info, textAt);
    if (!layer.keepsTexts) {
      if (info & TEXT && typeof this.text === 'number') this.texts.expect(this.text);
      return;
    }
    builder.library.budget.spendObjects(info & REPEATED ? repetition.count : 1);
    if (!(info & REPEATED)) return this.addLabel(layer, this.text, textAt.x, textAt.y);
    const { data, length } = repetition.listOffsets();
    for (let at = 0; at < length; at += 2)
      this.addLabel(layer, this.text, textAt.x + data[at], textAt.y + data[at + 1]);
  }

  private addLabel(layer: Layer, text: string | number, x: number, y: number): void {
    const label = { text: typeof text === 'string' ? text : '', x, y };
    if (typeof text === 'number') this.texts.whenKnown(text, (name) => (label.text = name));
    this.builder.addLabel(layer, label);
  }

  private readPlacement(type: number, info: number): void {
    const { cursor, builder, pose, placementAt } = this;
    if (info & CELL) {
      this.placed = info & CELL_BY_NUMBER ? this.referenceTo(cursor.unsigned()) : builder.reference(cursor.string());
    }
    if (this.placed === UNSET) throw unset('cell');
    const isFree = type === RecordType.freePlacement;
    pose.mirror = (info & MIRRORED) !== 0;
    pose.magnification = isFree && info & MAGNIFICATION ? cursor.real() : 1;
    if (isFree) pose.degrees = info & ANGLE ? cursor.real() : 0;
    else pose.degrees = 90 * ((info >> 1) & 3);
    this.readPosition(info >> 1, placementAt);
    if ((info >> 1) & REPEATED) this.repeater.place(this.placed, pose, placementAt.x, placementAt.y, this.repetition);
    else builder.place(this.placed, pose, placementAt.x, placementAt.y, SINGLE);
  }

  private referenceTo(cellNumber: number): number {
    const known = this.references.get(cellNumber);
    if (known !== undefined) return known;
    const reference = this.builder.newReference('');
    this.references.set(cellNumber, reference);
    this.cellNames.whenKnown(cellNumber, (name) => (this.builder.library.references[reference] = name));
    return reference;
  }
}
