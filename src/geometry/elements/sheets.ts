import { BoxIndex } from '../box-index';
import { mergeShapes } from '../lists/shape-list';
import { type Polygons, polygonsOf } from '../polygons/polygons';
import { boxOf, type Elements } from './elements';

/** Some elements that do not touch, as a region, so that the sweeps for regions can tell them apart. */
export interface Sheet {
  polygons: Polygons;
  /** The element that a polygon belongs to. A shape that crosses itself can make several. */
  ownerOf(polygon: number): number;
}

/** Each element lies on one sheet. */
export function sheetsOf(elements: Elements): Sheet[] {
  if (elements.polygons) return [{ polygons: elements.polygons, ownerOf: (polygon) => polygon }];
  const index = new BoxIndex(elements.boxes);
  const sheetOf = new Int32Array(elements.count).fill(-1);
  const members: number[][] = [];
  for (let element = 0; element < elements.count; element++) {
    const [x1, y1, x2, y2] = boxOf(elements, element);
    const taken = new Set(index.search({ x1, y1, x2, y2 }).map((other) => sheetOf[other]));
    let sheet = 0;
    while (taken.has(sheet)) sheet++;
    sheetOf[element] = sheet;
    (members[sheet] ??= []).push(element);
  }
  return members.map((own, sheet) => {
    const polygons = polygonsOf(mergeShapes({ polygons: own.map((element) => elements.rings(element)) }));
    const owners = Array.from(
      polygons.areas,
      (_, polygon) => index.search(polygons.boundsOf(polygon)).find((element) => sheetOf[element] === sheet) as number,
    );
    return { polygons, ownerOf: (polygon) => owners[polygon] };
  });
}
