import type { Box, Copies, Placement, Profile, RuleOutcome, Violation } from '../findings/model';

export const REPORT_VERSION = 1;

/** A finished check. This is what `--json` writes, and what every other format is made from. */
export interface Report {
  version: typeof REPORT_VERSION;
  tool: { name: 'sweepdrc'; version: string };
  status: 'passed' | 'failed';
  /** The least severity that fails the check. */
  failOn: Violation['severity'];
  counts: Counts;
  /** ISO 8601 */
  startedAt: string;
  seconds: number;
  layout: { file: string; topCell: string; dbu: number; bbox: Box; shapes: number };
  /** The digest changes when a rule or a layer does. */
  deck: { name: string; file: string; digest: string };
  /** The deck's drawn layers. */
  layers: ReportLayer[];
  /** The number pairs of layers that have shapes and that the deck does not know. A note lists them too. */
  unknownLayers: string[];
  /** The number pairs of layers that the rules read, and on which the top cell has no shape. */
  emptyLayers?: string[];
  /** What limits the verdict, as sentences that every format shows: missing cells, rules left out and the like. */
  notes: string[];
  /** Every rule of the deck, the skipped ones too. */
  rules: ReportRule[];
  violations: ReportViolation[];
  placements: Placement[];
  /** Where the cells of `placements` are placed, for those that are also sound somewhere. Absent only in old reports. */
  copies?: Copies[];
  /** The windows with the most violations that stand, fullest first. Absent where violations do not cluster. */
  hotSpots?: { bbox: Box; violations: number }[];
  /** Set where waivers were given. Each one that is unused or expired also has a note. */
  waivers?: WaiverOutcome[];
  /** Set where the run was compared with a baseline: a report's file, or a git reference. */
  baseline?: { source: string };
  /** The baseline's violations that are gone, at the places where they were. */
  fixed?: FixedViolation[];
  /** Set by --profile. */
  profile?: Profile;
}

/** Each violation counts as exactly one of errors, warnings, waived and known. Fixed ones are no part of the total. */
export interface Counts {
  total: number;
  /** Those that stand: neither waived nor known. */
  errors: number;
  warnings: number;
  waived: number;
  known: number;
  fixed: number;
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
  /** Of a deck's broken rule on derived layers: its requirement in the deck's own names, then what each of them means. */
  definitions?: string[];
  /** Where the deck or script defines the rule. */
  source?: { file: string; line: number };
  /** The drawn layers that the rule uses, as number pairs. */
  layers: string[];
  counts: Counts;
}

export interface ReportViolation extends Violation {
  /** Set where a waiver covers the violation. */
  waived?: { reason: string; expires?: string };
  /** Set where the run was compared with a baseline. */
  state?: 'new' | 'known';
  /** Set on a new violation that the baseline had in a milder form. */
  worsened?: { measured?: number };
}

export interface FixedViolation extends Omit<Violation, 'sides' | 'owner' | 'net' | 'evidence'> {
  /** The cell that owned it, and its bbox in that cell. */
  cell: string;
  cellBbox: Box;
}

export interface Waiver {
  /** Patterns of rule ids. */
  rules: string[];
  /** Patterns of cell names. A waiver has either these or a region. */
  cells?: string[];
  region?: Box;
  /** A pattern of the top cells under which the waiver holds; all if absent. */
  top?: string;
  reason: string;
  /** The last day on which it holds, as YYYY-MM-DD. */
  expires?: string;
}

export interface WaiverOutcome extends Waiver {
  file: string;
  line?: number;
  /** `idle`: its rules or its top cell were left out of this run. */
  status: 'used' | 'unused' | 'expired' | 'idle';
  /** The violations that it covers, or would cover if it had not expired. */
  violations: number;
}
