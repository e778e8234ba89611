// Which layers show, and in which colours.
import type { LayerStyle, Topic } from '../../page/data';
import { PALETTE } from '../../page/palette';
import { type Rgb, rgbOf } from './color';
import type { State, Store } from './store';

/** The parts of the state on which the answers here depend. */
export const LAYER_STATE: (keyof State)[] = [
  'hiddenLayers',
  'hiddenForRule',
  'onlyRuleLayers',
  'chosen',
  'heatMap',
  'filter',
];

/** Colours that are closer than this are hard to tell apart in a hatch. */
const LEAST_COLOR_DISTANCE = 170;

function ruleInView({ data, state }: Store): Topic | undefined {
  const topic = state.chosen?.entry.topic;
  return topic === undefined ? (state.heatMap ?? data.topics[state.filter.topic ?? -1]) : data.topics[topic];
}

/** The page's layers that the rule in view reads, or that the questions are about. */
export function layersInFocus(store: Store): string[] {
  const topics = store.data.kind === 'answer' ? store.topicsInView : [ruleInView(store)];
  return store.data.layers
    .map(({ layer }) => layer)
    .filter((layer) => topics.some((topic) => topic?.layers.includes(layer)));
}

/** The rule whose layers alone are shown. */
export function isolatedRule(store: Store): Topic | undefined {
  return store.state.onlyRuleLayers && layersInFocus(store).length > 0 ? ruleInView(store) : undefined;
}

export function hiddenLayers(store: Store): ReadonlySet<string> {
  const { hiddenForRule, hiddenLayers: otherwise } = store.state;
  const topic = isolatedRule(store);
  if (!topic) return otherwise;
  if (hiddenForRule?.topic === topic) return hiddenForRule.layers;
  return new Set(store.data.layers.map(({ layer }) => layer).filter((layer) => !topic.layers.includes(layer)));
}

export function hideLayers(store: Store, layers: ReadonlySet<string>): void {
  const topic = isolatedRule(store);
  store.set(topic ? { hiddenForRule: { topic, layers } } : { hiddenLayers: layers });
}

export function toggleRuleLayers(store: Store): void {
  store.set({ onlyRuleLayers: !store.state.onlyRuleLayers, hiddenForRule: undefined });
}

/** Weighted roughly as the eye weighs the channels. */
function colorDistance(a: Rgb, b: Rgb): number {
  return Math.hypot(1.5 * (a[0] - b[0]), 2 * (a[1] - b[1]), 1.5 * (a[2] - b[2]));
}

/** The styles, with a new colour for each layer in focus that looks like another in focus. */
export function distinctStyles(styles: readonly LayerStyle[], inFocus: readonly string[]): LayerStyle[] {
  const taken = styles.filter(({ layer, isFromLyp }) => isFromLyp && inFocus.includes(layer)).map(({ fill }) => fill);
  const clearance = (color: string): number =>
    Math.min(...taken.map((other) => colorDistance(rgbOf(color), rgbOf(other))));
  return styles.map((style) => {
    if (style.isFromLyp || !inFocus.includes(style.layer)) return style;
    const rivals = clearance(style.fill) < LEAST_COLOR_DISTANCE ? PALETTE : [];
    const fill = rivals.reduce((best, color) => (clearance(color) > clearance(best) ? color : best), style.fill);
    taken.push(fill);
    return { ...style, fill, frame: fill };
  });
}
