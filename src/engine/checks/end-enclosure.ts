import { flagAt } from '../../geometry/edges/contacts';
import { edgesOf } from '../../geometry/edges/edge-set';
import { shortCorners } from '../../geometry/edges/short-corners';
import { touches } from '../../geometry/bounds';
import { use } from '../program/types';
import { select } from '../selection/select';
import { eachPolygon } from './polygons';
import type { CheckMaker } from './types';
import { length } from './wording';

/** Micrometres: enough to see all of a usual cut. */
const LOOKAHEAD = 1;

export const endEnclosure: CheckMaker<'endEnclosure'> = (builder, rule) => {
  const cuts = builder.layer(rule.layer);
  if (cuts === builder.empty || builder.layer(rule.other) === builder.empty) return undefined;
  const other = builder.layer(rule.other);
  const limit = builder.units(rule.min);
  const reach = Math.ceil(limit) + 2;
  const short = select(builder, cuts, {
    key: 'flagged',
    lookahead: Math.min(builder.units(LOOKAHEAD), 6 * limit),
    decide: ({ flagged, isWhole }) => (flagged ? true : isWhole ? false : undefined),
    flagger: {
      key: `short corner ${other.id} ${limit}`,
      uses: [use(cuts, 2), use(other, reach)],
      flag: (tile, margin, polygons, flags) => {
        const [own, around] = [tile.get(cuts, margin + 2), tile.get(other, margin + reach)].map(edgesOf);
        for (const { x, y } of shortCorners(own, around, limit)) {
          if (touches(tile.window(margin), { x1: x, y1: y, x2: x, y2: y })) flagAt(polygons, x, y, flags);
        }
      },
    },
  });
  const message = `${rule.otherName} reaches less than ${length(rule.min)} past two adjacent sides of ${rule.layerName}.`;
  return eachPolygon(builder, short, () => ({ message, limit: rule.min, unit: 'µm' }));
};
