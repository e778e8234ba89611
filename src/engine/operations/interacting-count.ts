import { isInRange, type Range } from '../../plan/plan';
import { touches } from '../../geometry/bounds';
import { clip } from '../../geometry/region/clip';
import { contactPoints } from '../../geometry/edges/contacts';
import { polygonsOf } from '../../geometry/region/polygons';
import type { Builder, Layer } from '../program/builder';
import { inTop, type Run, use } from '../program/types';
import { answerByPolygon } from '../selection/select';
import { Survey, type WholePolygon } from '../selection/survey';

/** The polygons of `a` that touch that many polygons of `b`. Both can reach far, so every polygon is asked about. */
export function interactingCount(builder: Builder, a: Layer, b: Layer, count: Range): Layer {
  if (a === builder.empty || b === builder.empty) return isInRange(0, count) ? a : builder.empty;
  const step: Layer = builder.step(`count ${a.id} ${b.id} ${JSON.stringify(count)}`, () => {
    const [surveyA, surveyB] = [new Survey(builder, a), new Survey(builder, b)];
    const contacts = builder.job({
      uses: [use(a), use(b, 1)],
      run: (tile) => contactPoints(clip(tile.get(a, 0), tile.core), clip(tile.get(b, 1), tile.window(1))),
    });
    const findNeighbours = async (run: Run): Promise<Map<WholePolygon, Set<WholePolygon>>> => {
      const found = await run.everyTile(contacts);
      const points = found.flatMap((list, tile) => (list ?? []).map((point) => inTop(run.tiles[tile], point)));
      const [own, others] = await Promise.all([surveyA.locate(run, points), surveyB.locate(run, points)]);
      const neighbours = new Map<WholePolygon, Set<WholePolygon>>();
      own.forEach((polygon, i) => neighbours.set(polygon, (neighbours.get(polygon) ?? new Set()).add(others[i])));
      return neighbours;
    };
    let finding: ReturnType<typeof findNeighbours> | undefined;
    return {
      uses: [use(a)],
      jobs: [surveyA.job, surveyB.job, contacts],
      compute: (tile, margin) => {
        const polygons = polygonsOf(tile.trusted(a, margin));
        const flags = new Uint8Array(polygons.count);
        const asked = [...flags.keys()].filter((polygon) => touches(polygons.boundsOf(polygon), tile.window(margin)));
        const verdicts = asked.length === 0 ? [] : (tile.ask(step, margin, polygons.anchors(asked)) as number[]);
        asked.forEach((polygon, i) => (flags[polygon] = verdicts[i]));
        return polygons.select(flags);
      },
      resolve: async (run, questions) => {
        const neighbours = await (finding ??= findNeighbours(run));
        return answerByPolygon(
          run,
          (points) => surveyA.locate(run, points),
          questions,
          (polygon) => isInRange(neighbours.get(polygon)?.size ?? 0, count),
        );
      },
    };
  });
  return step;
}
