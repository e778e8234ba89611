import { type Bounds, owns } from '../../geometry/bounds';
import { allEnds, type Ends } from '../../geometry/polygons/ends';
import { walkJunctions } from '../../geometry/polygons/junctions';
import { looseColumns } from '../../geometry/polygons/loose-columns';
import type { Region } from '../../geometry/region/region';
import { type Point, snap } from '../../geometry/lines/segment';
import type { Fault } from '../model/faults';
import { inTop, use } from '../model/step';
import { type CheckMaker, faultsInTiles } from './types';
import { figure } from './wording';

interface Corner extends Point {
  degrees: number;
}

export const corner: CheckMaker<'corner'> = (builder, { layer: id, layerName, min }) => {
  const layer = builder.layer(id);
  if (layer === builder.empty) return undefined;
  const job = builder.job<never, Corner[]>({
    uses: [use(layer, 2)],
    run: (tile) => {
      const corners = sharpCorners(tile.get(layer, 2), tile.core, min);
      return corners.length > 0 ? corners : undefined;
    },
    count: (corners) => corners.length,
  });
  const fault = ({ degrees, ...point }: Corner, core: Bounds): Fault => ({
    marker: { kind: 'point', ...inTop(core, point) },
    message: `A corner of ${layerName} has an angle of ${figure(degrees, min)}°, needs ${min}°.`,
    measured: degrees,
    limit: min,
    unit: '°',
  });
  return async (run) => {
    const found = await run.everyTile(job);
    return { faults: faultsInTiles(run, found, fault) };
  };
};

function sharpCorners(region: Region, core: Bounds, min: number): Corner[] {
  const corners: Corner[] = [];
  walkJunctions(suspectEnds(region, min), {
    corner: (x, y, a, b) => {
      const turn = Math.atan2(a.dx * b.dy - a.dy * b.dx, a.dx * b.dx + a.dy * b.dy);
      const degrees = Number((180 - (turn * 180) / Math.PI).toFixed(8));
      if (degrees < min && owns(core, snap(x), snap(y))) corners.push({ x: snap(x), y: snap(y), degrees });
    },
  });
  return corners;
}

/** Only a slanted edge makes an acute corner, so up to 90° the columns in which one ends are enough. */
function suspectEnds(region: Region, min: number): Ends {
  return min > 90 ? allEnds(region) : looseColumns(region).ends;
}
