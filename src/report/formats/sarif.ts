// GitHub opens an alert for each result, whatever its kind or suppressions, and closes the alerts that an upload lacks.
// So waived and fixed violations are left out, and known ones are kept.
import { createHash } from 'node:crypto';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { groupBy } from '../../support/group';
import { statusOf, sumCounts } from '../../gate/counts';
import type { JudgedList } from '../../gate/judged-list';
import { violationsOf } from '../../gate/lists';
import type { Writer } from '../writer';
import { identityOf } from '../identity';
import { takeInTurns } from '../listing';
import type { Report, ReportRule, ReportViolation } from '../../gate/model';
import { allNotes, describeCap, describeViolation, placementPath } from '../wording';
import { type SourceLine, sourcesOf } from './source-file';

const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json';
/** GitHub drops the results past this many, without a word. */
const MAX_RESULTS = 5000;

interface Entry {
  report: Report;
  violations: JudgedList;
  index: number;
}

/** In SARIF, square brackets start a link. */
const messageOf = (text: string): { text: string } => ({ text: text.replace(/[[\]]/g, '\\$&') });

/** The most urgent results that fit, spread over the rules. */
function chooseEntries(reports: readonly Report[], perRule: number): Entry[] {
  const taken = reports.map(() => new Map<string, number>());
  return (['errors', 'warnings', 'known'] as const).reduce((chosen: Entry[], standing) => {
    const groups = reports.flatMap((report, at) => {
      const violations = violationsOf(report);
      const byRule = groupBy([...violations.indicesOf(standing)], (index) => violations.ruleAt(index));
      return [...byRule].map(([rule, indices]) => {
        const before = taken[at].get(rule) ?? 0;
        const entries = indices.slice(0, perRule - before).map((index) => ({ report, violations, index }));
        taken[at].set(rule, before + entries.length);
        return entries;
      });
    });
    return chosen.concat(takeInTurns(groups, MAX_RESULTS - chosen.length));
  }, []);
}

/**
 * For each entry, a hash of the fault's place in its own cell, and a number for each placement of that cell. Known
 * placements are numbered first, so that a further one gets a fingerprint that was not there before.
 */
function fingerprints(entries: readonly Entry[]): Map<Entry, string> {
  const prints = new Map<Entry, string>();
  const placementsSeen = new Map<string, number>();
  for (const [report, listed] of groupBy(entries, (entry) => entry.report)) {
    const [{ violations }] = listed;
    const keyAt = (index: number): string => {
      const { rule, owner } = violations.at(index);
      return `${report.layout.topCell} ${identityOf(rule, owner.cell, owner.bbox)}`;
    };
    const byIndex = new Map(listed.map((entry) => [entry.index, entry]));
    const wanted = new Set(listed.map(({ index }) => keyAt(index)));
    for (const isKnown of [true, false]) {
      for (let index = 0; index < violations.length; index++) {
        if ((violations.stateAt(index) === 'known') !== isKnown) continue;
        const key = keyAt(index);
        if (!wanted.has(key)) continue;
        const number = (placementsSeen.get(key) ?? 0) + 1;
        placementsSeen.set(key, number);
        const entry = byIndex.get(index);
        if (entry) prints.set(entry, `${createHash('sha256').update(key).digest('hex').slice(0, 20)}:${number}`);
      }
    }
  }
  return prints;
}

function physicalLocation({ path, line }: SourceLine): object {
  const uri = isAbsolute(path) ? pathToFileURL(path).href : path.split('/').map(encodeURIComponent).join('/');
  // GitHub wants a line even of a binary file.
  return { artifactLocation: { uri }, region: { startLine: line ?? 1 } };
}

function resultOf(violation: ReportViolation, report: Report): object {
  const { severity, owner, state } = violation;
  const [source, ...related] = sourcesOf(violation.sides, report);
  const fullyQualifiedName = placementPath(report.placements, owner.placement).join('/');
  return {
    level: severity,
    message: messageOf(describeViolation(violation, report)),
    locations: [
      {
        physicalLocation: physicalLocation(source),
        logicalLocations: [{ name: owner.cell, fullyQualifiedName, kind: 'module' }],
      },
    ],
    relatedLocations: related.map((other, id) => ({ id, physicalLocation: physicalLocation(other) })),
    baselineState: state && (state === 'known' ? 'unchanged' : 'new'),
  };
}

function descriptorOf({ id, requirement, description, severity, status, check }: ReportRule): object {
  return {
    id,
    shortDescription: { text: requirement },
    fullDescription: { text: description ?? requirement },
    help: { text: [description, requirement].filter(Boolean).join(' ') },
    defaultConfiguration: { level: severity, enabled: status !== 'skipped' },
    properties: { tags: [check] },
  };
}

/** All top cells share one SARIF run: GitHub takes only one of a tool from each upload. */
export const write: Writer = function* (runs, { maxListed = Infinity }) {
  const reports = runs.map((run) => run.report);
  const rules = [...new Map(reports.flatMap((report) => report.rules).map((rule) => [rule.id, rule])).values()];
  const ruleIndices = new Map(rules.map((rule, index) => [rule.id, index]));
  // A rule without results would have its alerts closed.
  const entries = chooseEntries(reports, Math.min(Math.max(1, maxListed), MAX_RESULTS));
  const prints = fingerprints(entries);
  const counts = sumCounts(reports);
  const total = counts.total - counts.waived;
  const notes = [...allNotes(reports), ...(entries.length < total ? [describeCap(entries.length, total)] : [])];
  const invocation = {
    executionSuccessful: true,
    startTimeUtc: reports[0].startedAt,
    toolExecutionNotifications: notes.map((note) => ({ level: 'warning', message: messageOf(note) })),
  };

  yield `{"$schema": "${SCHEMA}", "version": "2.1.0", "runs": [{\n`;
  yield `"tool": ${JSON.stringify({ driver: { ...reports[0].tool, rules: rules.map(descriptorOf) } })},\n`;
  yield `"invocations": ${JSON.stringify([invocation])},\n`;
  yield `"properties": ${JSON.stringify({ status: statusOf(reports), counts })},\n"results": [`;
  for (const [index, entry] of entries.entries()) {
    const { report } = entry;
    const violation = entry.violations.at(entry.index);
    const { rule, bbox, measured, limit, unit } = violation;
    const result = {
      ruleId: rule,
      ruleIndex: ruleIndices.get(rule),
      ...resultOf(violation, report),
      // GitHub reads only the second, and would make it from the file's line otherwise.
      partialFingerprints: { 'sweepdrc/v1': prints.get(entry), primaryLocationLineHash: prints.get(entry) },
      properties: { topCell: report.layout.topCell, bbox, measured, limit, unit },
    };
    yield `${index === 0 ? '' : ','}\n${JSON.stringify(result)}`;
  }
  yield '\n]}]}\n';
};
