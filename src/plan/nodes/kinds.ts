/** An index into `Plan.nodes`. */
export type NodeId = number;

/**
 * What a node yields. `polygons` are merged, and `shapes` are polygons that stay apart. `edgePairs` are KLayout's, and
 * `pairs` are those of a deck.
 */
export type Kind = 'polygons' | 'shapes' | 'edges' | 'edgePairs' | 'texts' | 'pairs' | 'nets';

export type KindTable<Node extends { op: string }> = {
  [Op in Node['op']]: Kind | ((node: Node & { op: Op }) => Kind);
};

/** `min` and `max` belong to the range; `above` and `below` do not. */
export interface Range {
  min?: number;
  max?: number;
  above?: number;
  below?: number;
}
