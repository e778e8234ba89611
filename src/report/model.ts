import type { Box, Placement, RuleOutcome, Violation } from '../engine/result';

export const REPORT_VERSION = 1;

/** A finished check. This is what `--json` writes, and what every other format is made from. */
export interface Report {
  version: typeof REPORT_VERSION;
  tool: { name: 'sweepdrc'; version: string };
  status: 'passed' | 'failed';
  /** ISO 8601 */
  startedAt: string;
  seconds: number;
  layout: { file: string; topCell: string; dbu: number; bbox: Box; shapes: number };
  deck: { name: string; file: string };
  /** The deck's drawn layers. */
  layers: ReportLayer[];
  /** What limits the verdict, as sentences that every format shows: missing cells, rules left out and the like. */
  notes: string[];
  /** Every rule of the deck, the skipped ones too. */
  rules: ReportRule[];
  violations: ReportViolation[];
  placements: Placement[];
  /** The windows with the most violations that stand, fullest first. Absent where violations do not cluster. */
  hotSpots?: { bbox: Box; violations: number }[];
}

export interface ReportLayer {
  /** The number pair. */
  layer: string;
  name: string;
  color?: string;
}

export interface ReportRule extends Omit<RuleOutcome, 'status'> {
  status: RuleOutcome['status'] | 'skipped';
  /** Why the rule was skipped. */
  reason?: string;
  check: string;
  severity: Violation['severity'];
  description?: string;
  requirement: string;
  /** The drawn layers that the rule uses, as number pairs. */
  layers: string[];
}

export interface ReportViolation extends Violation {
  /** Set where a waiver covers the violation. */
  waived?: { reason: string; expires?: string };
  /** Set where the run was compared with a baseline. */
  state?: 'new' | 'known';
}
