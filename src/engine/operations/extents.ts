import { type Bounds, boundsOfPoints, grown, intersection, moved } from '../../geometry/bounds';
import { snap } from '../../geometry/lines/segment';
import { Soup } from '../../geometry/region/soup';
import { wholePolygons } from '../markers/polygons';
import type { Builder, Layer } from '../program/builder';
import type { Run } from '../program/types';

/** The box of each polygon. It can cover tiles that see nothing of the polygon, so all are gathered first. */
export function extents(builder: Builder, layer: Layer): Layer {
  if (layer === builder.empty) return layer;
  const step: Layer = builder.step(`extents ${layer.id}`, () => {
    const { job, gather } = wholePolygons(builder, layer);
    const gatherBoxes = async (run: Run): Promise<Bounds[]> =>
      (await gather(run)).map(({ rings }) => boundsOfPoints(rings.flat().map((value) => Math.round(snap(value)))));
    let gathering: Promise<Bounds[]> | undefined;
    return {
      uses: [],
      jobs: [job],
      compute: (tile, margin) => {
        const soup = new Soup();
        for (const { x1, y1, x2, y2 } of tile.ask(step, margin, null) as Bounds[]) soup.addBox(x1, y1, x2, y2);
        return soup.merged();
      },
      resolve: async (run, questions) => {
        const widest = questions.reduce((most, { margin }) => Math.max(most, margin), 0);
        const byTile = run.tiles.map((): Bounds[] => []);
        for (const box of await (gathering ??= gatherBoxes(run))) {
          for (const tile of run.tilesAt(grown(box, widest))) byTile[tile].push(box);
        }
        return questions.map(({ tile, margin }) => {
          const core = run.tiles[tile];
          return byTile[tile].map((box) => moved(intersection(box, grown(core, margin)), -core.x1, -core.y1));
        });
      },
    };
  });
  return step;
}
