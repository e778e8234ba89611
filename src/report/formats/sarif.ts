// GitHub opens an alert for each result, whatever its kind or suppressions, and closes the alerts that an upload lacks.
// So waived and fixed violations are left out, and known ones are kept.
import { createHash } from 'node:crypto';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { groupBy } from '../../support/group';
import { standingOf, STANDINGS, statusOf, sumCounts } from '../../gate/counts';
import type { Writer } from '../formats';
import { identityOf } from '../identity';
import { listByRule, takeInTurns } from '../listing';
import type { Report, ReportRule, ReportViolation } from '../../gate/model';
import { allNotes, describeCap, describeViolation, placementPath } from '../wording';
import { type SourceLine, sourcesOf } from './source-file';

const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json';
/** GitHub drops the results past this many, without a word. */
const MAX_RESULTS = 5000;

interface Entry {
  report: Report;
  violation: ReportViolation;
}

/** In SARIF, square brackets start a link. */
const messageOf = (text: string): { text: string } => ({ text: text.replace(/[[\]]/g, '\\$&') });

/** The most urgent results that fit, spread over the rules. */
function chooseEntries(reports: readonly Report[], perRule: number): Entry[] {
  const groups = reports.flatMap((report) =>
    listByRule(report, Math.min(Math.max(1, perRule), MAX_RESULTS)).flatMap(({ violations }) =>
      [...groupBy(violations, standingOf)].map(([kind, members]) => ({
        kind,
        entries: members.map((violation) => ({ report, violation })),
      })),
    ),
  );
  return STANDINGS.filter((kind) => kind !== 'waived').reduce((chosen: Entry[], kind) => {
    const ofKind = groups.filter((group) => group.kind === kind).map((group) => group.entries);
    return chosen.concat(takeInTurns(ofKind, MAX_RESULTS - chosen.length));
  }, []);
}

/**
 * A hash of the fault's place in its own cell, and a number for each placement of that cell. Known placements are
 * numbered first, so that a further one gets a fingerprint that was not there before.
 */
function fingerprints(reports: readonly Report[], entries: readonly Entry[]): Map<ReportViolation, string> {
  const keyOf = ({ report, violation: { rule, owner } }: Entry): string =>
    `${report.layout.topCell} ${identityOf(rule, owner.cell, owner.bbox)}`;
  const placementsSeen = new Map(entries.map((entry) => [keyOf(entry), 0]));
  const prints = new Map(entries.map((entry) => [entry.violation, '']));
  for (const report of reports) {
    const known = report.violations.filter((violation) => violation.state === 'known');
    const others = report.violations.filter((violation) => violation.state !== 'known');
    for (const violation of [known, others].flat()) {
      const key = keyOf({ report, violation });
      const seen = placementsSeen.get(key);
      if (seen === undefined) continue;
      placementsSeen.set(key, seen + 1);
      if (!prints.has(violation)) continue;
      prints.set(violation, `${createHash('sha256').update(key).digest('hex').slice(0, 20)}:${seen + 1}`);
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
  const entries = chooseEntries(reports, maxListed);
  const prints = fingerprints(reports, entries);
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
  for (const [index, { violation, report }] of entries.entries()) {
    const { rule, bbox, measured, limit, unit } = violation;
    const result = {
      ruleId: rule,
      ruleIndex: ruleIndices.get(rule),
      ...resultOf(violation, report),
      // GitHub reads only the second, and would make it from the file's line otherwise.
      partialFingerprints: { 'sweepdrc/v1': prints.get(violation), primaryLocationLineHash: prints.get(violation) },
      properties: { topCell: report.layout.topCell, bbox, measured, limit, unit },
    };
    yield `${index === 0 ? '' : ','}\n${JSON.stringify(result)}`;
  }
  yield '\n]}]}\n';
};
