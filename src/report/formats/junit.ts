import { failingCount, hasFindings } from '../../gate/counts';
import type { Writer } from '../writer';
import { listByRule, type RuleListing } from '../listing';
import type { Report, ReportRule } from '../../gate/model';
import {
  describeCap,
  describeCounts,
  describeFixed,
  describeIdle,
  describeRun,
  describeViolation,
  labelOf,
} from '../wording';
import { attributes, escapeXml, XML_DECLARATION } from './xml';

const LISTED_PER_RULE = 1000;

function fails(rule: ReportRule, report: Report): boolean {
  return failingCount(rule.counts, report.failOn) > 0;
}

function totals(reports: readonly Report[]): Record<string, number | string> {
  const count = (test: (rule: ReportRule, report: Report) => boolean): number =>
    reports.reduce((sum, report) => sum + report.rules.filter((rule) => test(rule, report)).length, 0);
  return {
    tests: count(() => true),
    failures: count(fails),
    errors: 0,
    skipped: count((rule) => rule.status === 'skipped'),
    time: reports.reduce((sum, report) => sum + report.seconds, 0).toFixed(3),
  };
}

function* details({ rule, violations, fixed }: RuleListing, report: Report): Generator<string> {
  const line = (text: string): string => `${escapeXml(text)}\n`;
  yield line(rule.description ?? rule.requirement);
  if (violations.length < rule.counts.total) yield line(describeCap(violations.length, rule.counts.total));
  for (const violation of violations) yield line(`[${labelOf(violation)}] ${describeViolation(violation, report)}`);
  if (fixed.length < rule.counts.fixed) yield line(describeCap(fixed.length, rule.counts.fixed, 'fixed violation'));
  for (const violation of fixed) yield line(`[fixed] ${describeFixed(violation)}`);
}

function* testCase(listing: RuleListing, report: Report): Generator<string> {
  const { rule } = listing;
  const { file, topCell } = report.layout;
  const seconds = report.profile?.rules.find(({ id }) => id === rule.id)?.seconds ?? 0;
  const start = `    <testcase ${attributes({ name: rule.id, classname: `${file}:${topCell}`, file, time: seconds.toFixed(3) })}`;
  if (rule.status === 'skipped') {
    yield `${start}>\n      <skipped ${attributes({ message: rule.reason ?? '' })}/>\n    </testcase>\n`;
  } else if (!hasFindings(rule)) {
    yield `${start}/>\n`;
  } else {
    const message = `${describeCounts(rule.counts, report.baseline !== undefined)}. ${rule.requirement}`;
    const failed = fails(rule, report);
    yield `${start}>\n      ${failed ? `<failure ${attributes({ message, type: rule.check })}>` : '<system-out>'}`;
    yield* details(listing, report);
    yield `${failed ? '</failure>' : '</system-out>'}\n    </testcase>\n`;
  }
}

export const write: Writer = function* (runs, { maxListed = LISTED_PER_RULE }) {
  const reports = runs.map((run) => run.report);
  yield `${XML_DECLARATION}<testsuites ${attributes({ name: 'sweepdrc', ...totals(reports) })}>\n`;
  for (const report of reports) {
    const name = `${report.layout.file}:${report.layout.topCell}`;
    yield `  <testsuite ${attributes({ name, ...totals([report]), timestamp: report.startedAt.slice(0, 19) })}>\n`;
    for (const listing of listByRule(report, maxListed)) yield* testCase(listing, report);
    yield `    <system-out>${[describeRun(report), ...describeIdle(report, Infinity), ...report.notes].map(escapeXml).join('\n')}</system-out>\n`;
    yield '  </testsuite>\n';
  }
  yield '</testsuites>\n';
};
