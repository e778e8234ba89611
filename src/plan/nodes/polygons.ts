import type { KindTable } from './kinds';

export type PolygonNode = never;

export const POLYGON_KINDS: KindTable<PolygonNode> = {};
