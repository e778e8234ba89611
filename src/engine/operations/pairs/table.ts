import type { PairNode } from '../../../plan/nodes/pairs';
import type { Operations } from '../../model/operation';

export const PAIR_OPERATIONS: Operations<PairNode> = {};
