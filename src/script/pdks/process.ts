// Tells a process by its layers. Processes share some layer numbers by chance.
import { type Family, knownFamilies } from './catalogue';

/** Even a single cell has this share of its process's core layers. */
const LEAST_SHARE = 0.5;

const coreShareOf = ({ coreLayers }: Family, layers: readonly string[]): number =>
  coreLayers.filter((layer) => layers.includes(layer)).length / coreLayers.length;

/** The process of a layout with these layers, or of rules that read them, if one fits better than all others. */
export function familyByLayers(layers: readonly string[]): Family | undefined {
  const [best, next] = knownFamilies()
    .map((family) => ({ family, share: coreShareOf(family, layers) }))
    .sort((a, b) => b.share - a.share);
  return best.share >= LEAST_SHARE && best.share > next.share ? best.family : undefined;
}

/** What to give to --rules for the PDK's own scripts. The family's own name may be that of a bundled deck. */
export const pdkNameOf = ({ names, variants }: Family): string => names[0] ?? Object.keys(variants)[0];
