import type { EdgeSet } from '../../geometry/edges/edge-set';
import type { EdgePairs } from '../../geometry/lists/edge-pairs';
import type { ShapeList } from '../../geometry/lists/shape-list';
import type { Texts } from '../../geometry/lists/texts';
import type { Region } from '../../geometry/region/region';

/** What a layer of each kind is, in database units. Nobody may change a value: its readers share it. */
export interface Values {
  polygons: Region;
  shapes: ShapeList;
  /** They may overlap or repeat. A dot is a horizontal edge without length. */
  edges: EdgeSet;
  edgePairs: EdgePairs;
  texts: Texts;
}

export type ValueKind = keyof Values;
export type Value = Values[ValueKind];
