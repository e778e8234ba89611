import type { Layout } from '../../layout/model';
import { latticesOf } from '../../layout/scene/lattice';
import { buildScene, cellExtent, type MadeLayer, type Scene } from '../../layout/scene/scene';
import type { Instance } from '../../layout/scene/walk';
import type { CellSwitches } from '../../plan/nodes/sources';
import { drawnLayersOf, inputsOfRule, type NodeId, nodeIdsUnder, type Plan, type PlanNode } from '../../plan/plan';
import { patternMatcher } from '../../support/matching/pattern';
import type { Setup } from '../model/program';
import { isSwitchedOn, SWITCHES_OFF, SWITCHES_ON } from '../operations/core/drawn';
import { flatTexts, wantedTexts } from './drawn-texts';
import { wholeWeightsOf } from '../tiles/merged-cells';
import { needsLattices } from './proofs';

type NodeOf<Op> = Extract<PlanNode, { op: Op }>;

/** What is asked of a plan. */
export type Goals = Partial<Pick<Setup, 'rules' | 'wanted' | 'measured' | 'areasOnly' | 'algorithm' | 'cuts'>>;

/** Gives a scene that has at least these layers. */
export type SceneFor = (layers: (string | MadeLayer)[]) => Scene;

export const textsLayerName = ({ textLayer, matching }: NodeOf<'texts'>): string =>
  `${textLayer} ${JSON.stringify(matching)}`;

/** The key of a node's cells in `Setup.cellsNamed`. */
export const choiceOf = (node: NodeOf<'drawnInCells' | 'drawnSelected'>): string =>
  JSON.stringify(node.op === 'drawnInCells' ? [node.cells, node.invert] : node.switches);

export const rootsOf = ({ rules = [], wanted = [], measured = [] }: Goals): NodeId[] => [
  ...rules.flatMap(inputsOfRule),
  ...wanted,
  ...measured,
];

export function makeSetup(
  layout: Layout,
  top: number,
  plan: Plan,
  goals: Goals,
  sceneFor: SceneFor = (layers) => buildScene(layout, top, layers),
): Setup {
  const roots = rootsOf(goals);
  const nodes = nodeIdsUnder(plan, roots).map((id) => plan.nodes[id]);
  const scene = sceneFor([
    ...drawnLayersOf(plan, roots),
    ...nodes.filter((node) => node.op === 'texts').map(textsLayer),
  ]);
  const extent = cellExtent(scene, top);
  const setup: Setup = {
    rules: [],
    wanted: [],
    measured: [],
    ...goals,
    plan,
    dbu: layout.dbu,
    scene,
    extent,
    weights: wholeWeightsOf(scene),
    cellsNamed: {},
    texts: {},
  };
  if (nodes.some(needsLattices)) setup.lattices = latticesOf(scene);
  for (const node of nodes) {
    if (node.op === 'drawnInCells') {
      const [fits, flag] = [patternMatcher(node.cells), node.invert ? SWITCHES_OFF : SWITCHES_ON];
      setup.cellsNamed[choiceOf(node)] = flagsOf(layout, (name) => (fits(name) ? flag : 0));
    } else if (node.op === 'drawnTexts') {
      const key = JSON.stringify(node);
      const isWanted = wantedTexts(plan, roots, key);
      setup.texts[key] = flatTexts(layout, top, node.textLayer, isWanted, cellTest(layout, node.switches));
    } else if ((node.op === 'drawnSelected' || node.op === 'drawnShapes') && node.switches) {
      setup.cellsNamed[JSON.stringify(node.switches)] ??= switchFlags(layout, node.switches);
    } else if (node.op === 'die') {
      const isSame = scene.layers.length === new Set(node.layers).size;
      setup.die = cellExtent(isSame ? scene : buildScene(layout, top, node.layers), top);
    }
  }
  return setup;
}

const flagsOf = ({ cells }: Layout, flagOf: (name: string) => number): Uint8Array =>
  Uint8Array.from(cells, ({ name, kind }) => (kind === 'repetition' ? 0 : flagOf(name)));

function switchFlags(layout: Layout, switches: CellSwitches): Uint8Array {
  const [on, off] = [new Set(switches.on), new Set(switches.off)];
  return flagsOf(layout, (name) => (on.has(name) ? SWITCHES_ON : off.has(name) ? SWITCHES_OFF : 0));
}

function cellTest(layout: Layout, switches?: CellSwitches): (instance: Instance) => boolean {
  if (!switches) return () => true;
  const flags = switchFlags(layout, switches);
  return (instance) => isSwitchedOn(flags, switches.startsOn, instance);
}

function textsLayer(node: NodeOf<'texts'>): MadeLayer {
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
