import type { ExpressionNode } from '../../../plan/nodes/expressions';
import type { Operations } from '../../model/operation';

export const EXPRESSION_OPERATIONS: Operations<ExpressionNode> = {};
