import type { Box } from '../../engine/result';
import type { Entry, PageData } from '../html/page-data';
import type { Waiver } from '../model';

export interface WaiverWish {
  entries: readonly Entry[];
  by: 'cell' | 'region';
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

/**
 * The narrowest waivers that cover the entries: one for each rule with the cells that own its faults, and one for the
 * region of each other violation. The top cell, or a name that reads as a pattern, would waive far more than was chosen.
 */
export function waiversFor({ topics, topCell, dbu }: PageData, { entries, by, reason, expires }: WaiverWish): Waiver[] {
  const cellsByRule = new Map<string, Set<string>>();
  const regions: Waiver[] = [];
  for (const { topic, findings } of entries) {
    const rule = topics[topic].id;
    const { cell } = findings[0].owner;
    if (by === 'cell' && cell !== topCell && !/[*?]/.test(cell)) {
      cellsByRule.set(rule, (cellsByRule.get(rule) ?? new Set<string>()).add(cell));
    } else {
      for (const { bbox } of findings)
        regions.push({ rules: [rule], region: regionAround(bbox, dbu), reason, expires });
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
