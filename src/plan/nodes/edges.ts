import type { KindTable } from './kinds';

export type EdgeNode = never;

export const EDGE_KINDS: KindTable<EdgeNode> = {};
