import { drawnLayersOf, inputsOfRule, type Plan, type PlanNode, type PlanRule } from '../../plan/plan';
import type { Bounds } from '../../geometry/bounds';
import type { RectangleAlgorithm } from '../../geometry/rectangle-intersection';
import type { Layout } from '../../layout/model';
import { buildScene, cellExtent, type MadeLayer, type Scene } from '../../layout/scene/scene';
import { patternMatcher } from '../../support/pattern';

/** All that a thread needs to compile the program and run its tasks. Plain data; the scene is shared, not copied. */
export interface Setup {
  plan: Plan;
  rules: PlanRule[];
  /** Layers whose merged area and extent are wanted. */
  measured: string[];
  algorithm?: RectangleAlgorithm;
  dbu: number;
  scene: Scene;
  /** By the JSON of a list of patterns: a flag for each cell that fits one. */
  cellsNamed: Record<string, Uint8Array>;
  /** The box of the plan's `die`. */
  die?: Bounds;
}

type Texts = Extract<PlanNode, { op: 'texts' }>;

export const textsLayerName = ({ textLayer, matching }: Texts): string => `${textLayer} ${JSON.stringify(matching)}`;

export function makeSetup(layout: Layout, top: number, plan: Plan, rules: PlanRule[], measured: string[] = []): Setup {
  const roots = rules.flatMap(inputsOfRule);
  const reached = new Set(roots);
  for (const id of reached) for (const input of plan.nodes[id].inputs) reached.add(input);
  const nodes = [...reached].sort((a, b) => a - b).map((id) => plan.nodes[id]);
  const texts = nodes.filter((node) => node.op === 'texts').map(textsLayer);
  const scene = buildScene(layout, top, [...drawnLayersOf(plan, roots), ...measured, ...texts]);
  const setup: Setup = { plan, rules, measured, dbu: layout.dbu, scene, cellsNamed: {} };
  for (const node of nodes) {
    if (node.op === 'drawnInCells') {
      const fits = patternMatcher(node.cells);
      const flags = layout.cells.map(({ name, kind }) => Number(kind !== 'repetition' && fits(name)));
      setup.cellsNamed[JSON.stringify(node.cells)] = Uint8Array.from(flags);
    } else if (node.op === 'die') {
      setup.die = cellExtent(texts.length === 0 ? scene : buildScene(layout, top, node.layers), top);
    }
  }
  return setup;
}

function textsLayer(node: Texts): MadeLayer {
  const fits = patternMatcher(node.matching);
  return {
    name: textsLayerName(node),
    shapesOf: (cell) => {
      const labels = cell.labels.get(node.textLayer)?.filter(({ text }) => fits(text)) ?? [];
      if (labels.length === 0) return undefined;
      const boxes = Int32Array.from(labels.flatMap(({ x, y }) => [x - 1, y - 1, x + 1, y + 1]));
      return { boxes, points: new Int32Array(0), polygonStarts: Int32Array.of(0) };
    },
  };
}
