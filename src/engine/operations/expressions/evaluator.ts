import type { ShapeList } from '../../../geometry/lists/shape-list';
import type { ExpressionStep } from '../../../plan/nodes/expressions';
import { kindOf, type PlanNode } from '../../../plan/plan';
import type { Operation, View } from '../../model/operation';
import { EMPTY_VALUES, isEmptyValue, type Value, type ValueKind } from '../../model/values';

export type OperationOf = (node: PlanNode) => Operation<PlanNode>;

/** Runs the steps of an expression on what one primary sees, and only those whose result is needed. */
export function evaluate(
  steps: readonly ExpressionStep[],
  parts: readonly ShapeList[],
  operationOf: OperationOf,
  view: View,
): Value {
  const values: (Value | undefined)[] = [];
  const valueOf = (step: number): Value => (values[step] ??= compute(steps[step] as PlanNode));
  const isEmpty = (step: number): boolean => isEmptyValue(valueOf(step));
  const nothing = (node: PlanNode): Value => EMPTY_VALUES[kindOf(node) as ValueKind];

  function compute(node: PlanNode): Value {
    const inputs: readonly number[] = node.inputs;
    if (node.op === 'part') return parts[node.position];
    if (node.op === 'choose') {
      const chosen = inputs.at(isEmpty(inputs[0]) ? 2 : 1);
      return chosen === undefined ? nothing(node) : valueOf(chosen);
    }
    const operation = operationOf(node);
    const needed = operation.needs?.(node) ?? [0];
    if (needed.some((position) => position < inputs.length && isEmpty(inputs[position]))) return nothing(node);
    return operation.apply(node, inputs.map(valueOf), view) as Value;
  }

  return valueOf(steps.length - 1);
}
