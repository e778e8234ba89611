import type { EdgeNode } from '../../../plan/nodes/edges';
import type { Operations } from '../../model/operation';

export const EDGE_OPERATIONS: Operations<EdgeNode> = {};
