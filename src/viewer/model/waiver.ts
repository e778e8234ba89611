import type { Box, Entry, PageData, Placement, Waiver } from '../../page/data';

export interface WaiverWish {
  entries: readonly Entry[];
  /** The cell that owns a fault, the outermost cell around it, or its place on the die. */
  by: 'cell' | 'macro' | 'region';
  reason: string;
  expires?: string;
}

/** Outwards to whole database units, since a region must hold the whole box. */
function regionAround([x1, y1, x2, y2]: Box, dbu: number): Box {
  const onGrid = (value: number, outwards: 1 | -1): number => {
    const nearest = Number((Math.round(value / dbu) * dbu).toFixed(9));
    return (nearest - value) * outwards >= 0 ? nearest : Number((nearest + outwards * dbu).toFixed(9));
  };
  return [onGrid(x1, -1), onGrid(y1, -1), onGrid(x2, 1), onGrid(y2, 1)];
}

/** The cell that the top cell places, on the way to a placement. */
function outermostCell(placements: readonly Placement[], index: number): string {
  const { cell, parent } = placements[index];
  return parent === undefined || placements[parent].parent === undefined ? cell : outermostCell(placements, parent);
}

/**
 * The narrowest waivers that cover the entries: one for each rule with the cells that own its faults, and one for the
 * region of each other violation. The top cell, or a name that reads as a pattern, would waive far more than was chosen.
 */
export function waiversFor(data: PageData, { entries, by, reason, expires }: WaiverWish): Waiver[] {
  const cellsByRule = new Map<string, Set<string>>();
  const regions: Waiver[] = [];
  for (const { topic, findings } of entries) {
    const rule = data.topics[topic].id;
    for (const { owner, bbox } of findings) {
      const cell = by === 'macro' ? outermostCell(data.placements, owner.placement ?? 0) : owner.cell;
      if (by === 'region' || cell === data.topCell || /[*?]/.test(cell)) {
        regions.push({ rules: [rule], region: regionAround(bbox, data.dbu), reason, expires });
      } else cellsByRule.set(rule, (cellsByRule.get(rule) ?? new Set<string>()).add(cell));
    }
  }
  const byCell = [...cellsByRule].map(([rule, cells]) => ({ rules: [rule], cells: [...cells], reason, expires }));
  return [...byCell, ...regions];
}

/** A field a line, so that a change to the file is easy to review. */
export function waiverFileText(waivers: readonly Waiver[]): string {
  const valueText = (value: unknown): string =>
    Array.isArray(value) ? `[${value.map(valueText).join(', ')}]` : JSON.stringify(value);
  const blocks = waivers.map((waiver) => {
    const fields = Object.entries(waiver).filter(([, value]) => value !== undefined);
    return `    {\n${fields.map(([key, value]) => `      "${key}": ${valueText(value)}`).join(',\n')}\n    }`;
  });
  return `{\n  "version": 1,\n  "waivers": [\n${blocks.join(',\n')}\n  ]\n}\n`;
}
