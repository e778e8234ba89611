import type { Texts } from '../../geometry/lists/texts';
import { type Layout, PLACEMENT_SIZE, PlacementField as Field } from '../../layout/model';
import { latticesOf } from '../../layout/scene/lattice';
import { buildScene, cellExtent, type MadeLayer, type Scene } from '../../layout/scene/scene';
import { transformX, transformY } from '../../layout/scene/transform';
import { child, type Instance } from '../../layout/scene/walk';
import type { CellSwitches } from '../../plan/nodes/sources';
import { drawnLayersOf, inputsOfRule, type NodeId, nodeIdsUnder, type Plan, type PlanNode } from '../../plan/plan';
import { patternMatcher } from '../../support/matching/pattern';
import type { Setup } from '../model/program';
import { isSwitchedOn, SWITCHES_OFF, SWITCHES_ON } from '../operations/core/drawn';
import { inOrder } from '../stored/order';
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
    cellsNamed: {},
    texts: {},
  };
  if (nodes.some(needsLattices)) setup.lattices = latticesOf(scene);
  for (const node of nodes) {
    if (node.op === 'drawnInCells') {
      const [fits, flag] = [patternMatcher(node.cells), node.invert ? SWITCHES_OFF : SWITCHES_ON];
      setup.cellsNamed[choiceOf(node)] = flagsOf(layout, (name) => (fits(name) ? flag : 0));
    } else if (node.op === 'drawnTexts') {
      setup.texts[JSON.stringify(node)] = flatTexts(layout, top, node);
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

function flatTexts(layout: Layout, top: number, { textLayer, switches }: NodeOf<'drawnTexts'>): Texts {
  const holdsText: boolean[] = [];
  for (const { labels, placements } of layout.cells) {
    const isBelow = placements.some((cell, at) => at % PLACEMENT_SIZE === Field.cell && holdsText[cell]);
    holdsText.push(isBelow || labels.has(textLayer));
  }
  const flags = switches && switchFlags(layout, switches);
  const [strings, points]: [string[], number[]] = [[], []];
  const visit = (instance: Instance): void => {
    const { labels, placements } = layout.cells[instance.cell];
    const isOn = !flags || isSwitchedOn(flags, switches.startsOn, instance);
    for (const { text, x, y } of isOn ? (labels.get(textLayer) ?? []) : []) {
      strings.push(text);
      points.push(transformX(instance, x, y), transformY(instance, x, y));
    }
    for (let at = 0; at < placements.length; at += PLACEMENT_SIZE) {
      const columns = placements[at + Field.columns];
      const copies = holdsText[placements[at + Field.cell]] ? columns * placements[at + Field.rows] : 0;
      for (let copy = 0; copy < copies; copy++)
        visit(child(placements, at, instance, copy % columns, Math.floor(copy / columns)));
    }
  };
  visit({ cell: top, orientation: 0, dx: 0, dy: 0, parent: undefined, depth: 0 });
  return inOrder('texts', { strings, points: Int32Array.from(points) }) as Texts;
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
