import type { NodeId, RuleCheck, RuleHeader } from '../plan/plan';
import type { Layer } from './fields';

export interface CompiledCheck {
  check: RuleCheck;
  requirement: string;
  layer: Layer;
  other?: Layer;
  nets?: NodeId;
  exceptAcross?: NodeId;
  message?: string;
  /** Unless the rule says otherwise. */
  needs?: RuleHeader['needs'];
}
