import type { KindTable } from './kinds';

export type NetNode = never;

export const NET_KINDS: KindTable<NetNode> = {};
