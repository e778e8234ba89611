import type { IntList } from '../draft/int-list';
import { damaged } from '../messages';
import type { Cursor } from './cursor';

const ListType = { horizontalFirst: 0, verticalFirst: 1, axes: 2, diagonals: 3, general: 4, curve: 5 } as const;

/** Fills `points` with the vertices of a polygon or a path, the first being (0, 0). */
export function readPointList(cursor: Cursor, points: IntList, isPolygon: boolean): void {
  const type = cursor.unsigned();
  if (type > ListType.curve) throw damaged(`a list of points has the unknown type ${type}`);
  const count = cursor.unsigned();
  cursor.need(count);
  points.length = 0;
  points.pushPoint(0, 0);
  if (type <= ListType.verticalFirst) readAlternating(cursor, points, count, type, isPolygon);
  else readDisplacements(cursor, points, count, type);
}

function readAlternating(cursor: Cursor, points: IntList, count: number, type: number, isPolygon: boolean): void {
  let isHorizontal = type === ListType.horizontalFirst;
  let x = 0;
  let y = 0;
  for (let i = 0; i < count; i++, isHorizontal = !isHorizontal) {
    if (isHorizontal) x += cursor.signed();
    else y += cursor.signed();
    points.pushPoint(x, y);
  }
  // The last corner of a polygon is implied.
  if (isPolygon) points.pushPoint(isHorizontal ? 0 : x, isHorizontal ? y : 0);
}

function readDisplacements(cursor: Cursor, points: IntList, count: number, type: number): void {
  let x = 0;
  let y = 0;
  let dx = 0;
  let dy = 0;
  for (let i = 0; i < count; i++) {
    if (type < ListType.general) cursor.directedDelta(type);
    else cursor.generalDelta();
    // A curve gives the change from one displacement to the next.
    dx = type === ListType.curve ? dx + cursor.dx : cursor.dx;
    dy = type === ListType.curve ? dy + cursor.dy : cursor.dy;
    points.pushPoint((x += dx), (y += dy));
  }
}
