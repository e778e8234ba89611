import { emptyCell } from './draft/builder';
import { outOfRange } from './draft/int-list';
import { type Cell, type Layout, PLACEMENT_SIZE, PlacementField as Field } from './model';
import type { Transform } from './scene/transform';

/** A cell of a layout, magnified by a whole number and then transformed. */
export interface OverlayPart extends Transform {
  layout: Layout;
  top: number;
  scale: number;
  /** What goes before the names of its layers. */
  prefix: string;
}

const OVERLAY_CELL = '(sources)';
const LENGTHS = [Field.x, Field.y, Field.columnStepX, Field.columnStepY, Field.rowStepX, Field.rowStepY];

function scaled(value: number, scale: number): number {
  if (((value * scale) | 0) !== value * scale) throw outOfRange();
  return value * scale;
}

function adapted(cell: Cell, { scale, prefix }: OverlayPart, firstCell: number): Cell {
  const all = (values: Int32Array): Int32Array => (scale === 1 ? values : values.map((value) => scaled(value, scale)));
  const renamed = <Content>(
    layers: Map<string, Content>,
    change: (content: Content) => Content,
  ): Map<string, Content> => new Map([...layers].map(([layer, content]) => [prefix + layer, change(content)]));
  const placements = cell.placements.slice();
  for (let at = 0; at < placements.length; at += PLACEMENT_SIZE) {
    placements[at + Field.cell] += firstCell;
    for (const field of LENGTHS) placements[at + field] = scaled(placements[at + field], scale);
  }
  return {
    name: cell.name,
    kind: cell.kind,
    shapes: renamed(cell.shapes, (shapes) => ({ ...shapes, boxes: all(shapes.boxes), points: all(shapes.points) })),
    labels: renamed(cell.labels, (texts) =>
      texts.map(({ text, x, y }) => ({ text, x: scaled(x, scale), y: scaled(y, scale) })),
    ),
    layersInFile: cell.layersInFile.map((layer) => prefix + layer),
    placements,
  };
}

export const isInPlace = ({ prefix, scale, orientation, dx, dy }: OverlayPart): boolean =>
  prefix === '' && scale === 1 && orientation === 0 && dx === 0 && dy === 0;

/** One layout that holds all the parts. A single part that is in its place already is given back as it is. */
export function overlay(parts: readonly OverlayPart[], dbu: number): { layout: Layout; top: number } {
  const [first] = parts;
  if (parts.length === 1 && isInPlace(first) && first.layout.dbu === dbu)
    return { layout: first.layout, top: first.top };

  const cells: Cell[] = [];
  const placements = parts.flatMap((part) => {
    const firstCell = cells.length;
    for (const cell of part.layout.cells.slice(0, part.top + 1)) cells.push(adapted(cell, part, firstCell));
    return [firstCell + part.top, part.orientation, part.dx, part.dy, 1, 1, 0, 0, 0, 0];
  });
  const top = cells.push({ ...emptyCell(OVERLAY_CELL, 'drawn', {}), placements: Int32Array.from(placements) }) - 1;
  const gathered = (field: 'missingCells' | 'warnings'): string[] => [
    ...new Set(parts.flatMap(({ layout }) => layout[field])),
  ];
  const format = first?.layout.format ?? 'gds';
  return {
    layout: {
      dbu,
      format,
      cells,
      topCells: [top],
      missingCells: gathered('missingCells'),
      warnings: gathered('warnings'),
    },
    top,
  };
}
