// The flat texts of a layer. A memory has some in every bit cell, of which a script wants none.
import type { Texts } from '../../geometry/lists/texts';
import { type Label, type Layout, PLACEMENT_SIZE, PlacementField as Field } from '../../layout/model';
import { transformX, transformY } from '../../layout/scene/transform';
import { child, type Instance } from '../../layout/scene/walk';
import type { NodeId, Plan } from '../../plan/plan';
import { textTest } from '../operations/polygons/texts';
import { inOrder } from '../stored/order';

type TextTest = (text: string) => boolean;

/** Which of a node's texts can matter. If the plan only ever picks among them by name, those that it picks. */
export function wantedTexts({ nodes }: Plan, roots: readonly NodeId[], key: string): TextTest {
  const isIt = (id: NodeId): boolean => nodes[id].op === 'drawnTexts' && JSON.stringify(nodes[id]) === key;
  const readers = nodes.filter(({ inputs }) => inputs.some(isIt));
  const pickers = readers.filter((node) => node.op === 'textsMatching');
  if (roots.some(isIt) || pickers.length < readers.length) return () => true;
  const tests = pickers.map(textTest);
  const known = new Map<string, boolean>();
  return (text) => {
    if (!known.has(text))
      known.set(
        text,
        tests.some((test) => test(text)),
      );
    return known.get(text) === true;
  };
}

export function flatTexts(
  { cells }: Layout,
  top: number,
  layer: string,
  isWanted: TextTest,
  isOn: (instance: Instance) => boolean,
): Texts {
  const own: Label[][] = [];
  const holdsText: boolean[] = [];
  for (const { labels, placements } of cells) {
    const wanted = labels.get(layer)?.filter(({ text }) => isWanted(text)) ?? [];
    own.push(wanted);
    holdsText.push(wanted.length > 0 || placesAny(placements, holdsText));
  }
  const [strings, points]: [string[], number[]] = [[], []];
  const visit = (instance: Instance): void => {
    const { placements } = cells[instance.cell];
    for (const { text, x, y } of isOn(instance) ? own[instance.cell] : []) {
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

function placesAny(placements: Int32Array, cells: readonly boolean[]): boolean {
  for (let at = Field.cell; at < placements.length; at += PLACEMENT_SIZE) if (cells[placements[at]]) return true;
  return false;
}
