import type { KindTable } from './kinds';

export type PairNode = never;

export const PAIR_KINDS: KindTable<PairNode> = {};
