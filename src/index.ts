// The package's public interface; docs/api.md describes it. The command line uses nothing else.
export { check, type CheckResult } from './api/check';
export { info, type InfoOptions, type LayoutInfo, type TopCellInfo } from './api/info';
export { init, type InitOptions, type InitResult } from './api/init';
export { openQuery, type OpenQuery, query, queryLines, type QueryOptions, type Refusal } from './api/query';
export { report, type ReportOptions } from './api/report';
export { type DeckInfo, type ListOptions, listRules, type RuleInfo, rules } from './api/rules';
export type { CellChoice, CheckOptions, LayoutEntry, Log, Observers } from './api/options';
export type { RuleOptions, RulesEntry, ScriptOptions } from './api/rule-options';
export { type Update, Watcher } from './api/watch';
export {
  type CacheOptions,
  CLUSTER_DEFAULTS,
  type ClusterOptions,
  CLUSTERS,
  DEFAULT_CACHE_SIZE,
} from './api/work-options';
export { CheckError, type Place } from './support/errors';

export { forGitHub } from './report/github';
export { claimJsonFile } from './report/outputs';
export { discardReports, findSettings } from './api/job/settings';
export { VERSION } from './support/version';
export { bundledDeckNames } from './deck/load';
export { RECTANGLE_ALGORITHMS, type RectangleAlgorithm } from './geometry/rectangle-intersection';
export { renderAnswer } from './query/answer-text';
export { FORMAT_NAMES, type FormatName, FORMATS, type Outputs } from './report/formats';
export { renderChanges } from './report/formats/changes';
export { renderText, SHOWN_BY_DEFAULT, type TextOptions } from './report/formats/terminal';

export type { Box, Edge, Marker, Owner, Placement, Profile, Progress, Side, Violation } from './findings/model';
export type { Changes } from './gate/baseline/changes';
export type { Answer, AnswerLabel, AnswerPair, AnswerShape, PathStep } from './query/model/answer';
export type { QuestionOptions } from './query/question';
export type * from './gate/model';

export { compare, type CompareOptions, type Comparison } from './api/klayout/compare';
export type { Difference, RuleComparison } from './api/klayout/differences';
export { klayout, type KlayoutOptions } from './api/klayout/klayout';
export { writeStandIn } from './api/klayout/stand-in';
