import type { ReportLayer } from '../../gate/model';
import { PALETTE } from '../../page/palette';
import type { LypStyle } from './lyp';
import type { LayerStyle } from '../../page/data';

const HATCH_SIZE = 8;
const hatchOf = (isPainted: (x: number, y: number) => boolean): string[] =>
  Array.from({ length: HATCH_SIZE }, (_, y) =>
    Array.from({ length: HATCH_SIZE }, (_, x) => (isPainted(x, y) ? '*' : '.')).join(''),
  );

/** Their number shares no factor with the palette's, so a pair of colour and hatch comes again only after 45 layers. */
const HATCHES = [
  hatchOf((x, y) => x + y === 7),
  hatchOf((x, y) => x === y),
  hatchOf((x, y) => y % 4 === 1 && (x + (y >> 1)) % 4 === 0),
  hatchOf((x, y) => x + y === 3 || x + y === 11 || (x - y + 8) % 8 === 3),
  hatchOf((x, y) => (x - y + 8) % 8 === 4 && x % 4 < 3),
];

/** The .lyp file comes first, then the deck, then a palette. */
export function styleLayers(layers: readonly ReportLayer[], lyp?: ReadonlyMap<string, LypStyle>): LayerStyle[] {
  return layers.map(({ layer, name, color }, index) => {
    const given = lyp?.get(layer);
    const fill = given?.fill ?? given?.frame ?? color ?? PALETTE[index % PALETTE.length];
    const hatch = given?.hatch ?? HATCHES[index % HATCHES.length];
    return {
      layer,
      name: name === layer ? (given?.name ?? name) : name,
      fill,
      frame: given?.frame ?? fill,
      hatch,
      visible: given?.visible ?? true,
      isFromLyp: (given?.fill ?? given?.frame) !== undefined,
    };
  });
}
