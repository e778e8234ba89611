import type { Annotation } from './formula';
import type { KindTable, NodeId } from './kinds';

/** The amount of a conductor on a net: its area times `area`, and its perimeter times `thickness`. */
export interface AntennaMeasure {
  conductor: number;
  area: number;
  thickness: number;
}

/** Nodes that are made from the nets of the whole chip. Conductors go by their position among those of the nets. */
export type TracedNode =
  /**
   * The polygons of the first input, which are some of the conductor's, each with its net as its property. With a third
   * input, properties tell nets only among polygons that touch one polygon of that.
   */
  | { op: 'withNets'; inputs: [NodeId, NodeId] | [NodeId, NodeId, NodeId]; conductor: number }
  /** The metal of each net on which it is more than `max` times the gate. */
  | {
      op: 'antennas';
      inputs: [NodeId];
      gate: AntennaMeasure;
      metal: AntennaMeasure;
      max: number;
      /** Each raises `max` by `perArea` times its area. Where that is 0, any of it protects the net. */
      diodes: { conductor: number; perArea: number }[];
    }
  /** The conductor's polygons of which the annotation makes a copy. */
  | { op: 'selectByNets'; inputs: [NodeId]; conductor: number; annotation: Annotation };

/** Nodes that work on properties, and need no nets. */
export type PropertyNode =
  /** The polygons of which the annotation makes a copy. */
  | { op: 'selectByFormula'; inputs: [NodeId]; kind: 'polygons' | 'shapes'; annotation: Annotation }
  /** Shapes merge only with those of the same property. */
  | { op: 'mergeByProperty'; inputs: [NodeId] }
  /** Each shape's property after the prefix, at a vertex of its outline. */
  | { op: 'propertyTexts'; inputs: [NodeId]; prefix: string };

/** A script's nets. The inputs are the conductors. Each link joins one to another, or to the global net of a name. */
export interface Connections {
  op: 'connections';
  inputs: NodeId[];
  links: [number, number | string][];
}

export type NetNode = Connections | TracedNode | PropertyNode;

export const NET_KINDS: KindTable<NetNode> = {
  connections: 'nets',
  withNets: 'shapes',
  antennas: 'shapes',
  selectByNets: 'shapes',
  selectByFormula: ({ kind }) => kind,
  mergeByProperty: 'shapes',
  propertyTexts: 'texts',
};
