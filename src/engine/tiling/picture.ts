import type { Bounds } from '../../geometry/bounds';
import type { Program } from '../model/program';
import { Signatures } from './signature';

/** What a place looks like, by layer. It only guides the cuts: no result is shared because of it. */
export interface Picture {
  /** Equal for places that look the same on that layer. */
  looks: number[];
  shapes: number[];
}

/** By default of all the scene's layers. */
export type PictureOf = (core: Bounds, layers?: number[]) => Picture;

export function pictureTaker(program: Program): PictureOf {
  const signatures = new Signatures({ ...program, wholeShapeLayers: [] });
  const all = [...program.setup.scene.layers.keys()];
  return (core, layers = all) => {
    const shapes = new Float64Array(all.length);
    const [{ sum: frame }, ...digests] = signatures.digestsOf(core, { sight: program.nearMargin, layers }, shapes);
    const looks = digests.map(({ sum }) => (sum[0] ^ frame[0]) * 2 ** 20 + ((sum[1] ^ frame[1]) >>> 12));
    return { looks, shapes: layers.map((layer) => shapes[layer]) };
  };
}
