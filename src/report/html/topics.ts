// What the page says of each rule.
import { fixedOf, violationsOf } from '../../gate/lists';
import type { Report, ReportRule } from '../../gate/model';
import type { Entry, Topic } from '../../page/data';
import { withoutId } from '../../page/words';

function topicOf({
  id,
  check,
  description = '',
  requirement,
  definitions,
  layers,
  windows,
  source,
}: ReportRule): Topic {
  const about = [...new Set([description, requirement].map((text) => withoutId(text, id)))].filter(Boolean);
  return { id, check, about, definitions, layers, windows, source };
}

/** A baseline may name rules that the deck no longer has. */
function formerRules(report: Report): Topic[] {
  const ids = new Set<string>();
  for (const list of [violationsOf(report), fixedOf(report)]) {
    for (let index = 0; index < list.length; index++) ids.add(list.ruleAt(index));
  }
  for (const { id } of report.rules) ids.delete(id);
  return [...ids].map((id) => ({ id, check: '', about: ['The deck has no such rule now.'], layers: [] }));
}

export function topicsOf(rules: readonly ReportRule[], report: Report): Topic[] {
  return [...rules.map(topicOf), ...formerRules(report)];
}

/** A rule on the distance between nets reads every conductor, and those would hide the layers that it measures. */
export function narrowedToSides(topics: readonly Topic[], entries: readonly Entry[]): Topic[] {
  const measured = topics.map(() => new Set<string>());
  for (const { topic, findings } of entries) {
    const [{ net, marker, sides }] = findings;
    if (net && marker.kind === 'edgePair') for (const { layer } of sides) measured[topic].add(layer);
  }
  return topics.map((topic, index) => (measured[index].size > 0 ? { ...topic, layers: [...measured[index]] } : topic));
}
