import { flagAt } from '../../geometry/edges/contacts';
import { edgesOf } from '../../geometry/edges/edge-set';
import { shortCorners } from '../../geometry/edges/short-corners';
import { grown, touches } from '../../geometry/bounds';
import { select } from '../operations/core/select';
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
    key: `short corner ${limit}`,
    lookahead: Math.min(builder.units(LOOKAHEAD), 6 * limit),
    decide: ({ flagged, isWhole }) => (flagged ? true : isWhole ? false : undefined),
    flagger: {
      other,
      reach,
      flag: (polygons, around, flags, { trusted }) => {
        const seen = grown(trusted, -reach);
        for (const { x, y } of shortCorners(edgesOf(polygons.source), edgesOf(around), limit)) {
          if (touches(seen, { x1: x, y1: y, x2: x, y2: y })) flagAt(polygons, x, y, flags);
        }
      },
    },
  });
  const message = `${rule.otherName} reaches less than ${length(rule.min)} past two adjacent sides of ${rule.layerName}.`;
  return eachPolygon(builder, short, () => ({ message, limit: rule.min, unit: 'µm' }));
};
