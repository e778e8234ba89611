import type { KindTable } from './kinds';

export type ExpressionNode = never;

export const EXPRESSION_KINDS: KindTable<ExpressionNode> = {};
