import { moved } from '../../geometry/bounds';
import { looseCountOf, recordsOf, type Region } from '../../geometry/region/region';
import type { Job, Tile } from '../model/step';
import { flatten } from '../tiles/flatten';
import { Digest } from './digest';
import { type Frame, Signatures, type SigningOrder } from './signature';

/** The layers go by the bits of `Reads.sources`. */
export interface Order extends SigningOrder {
  /** Hashes what the layers merge to, which no regrouping of shapes or arrays changes. It takes a sweep. */
  byGeometry?: boolean;
}

/** Gives four numbers for the tile's frame, then four for each layer. */
export function signingJob(frame: Frame): Omit<Job<Order, Int32Array>, 'id'> {
  const [merged, whole] = [new Signatures({ ...frame, wholeShapeLayers: [] }), new Signatures(frame)];
  const count = frame.setup.scene.layers.length;
  const digestsOf = (tile: Tile, { sight, layers, byGeometry }: Order): Digest[] => {
    const place = tile.isWhole ? undefined : moved(tile.core, tile.origin.x, tile.origin.y);
    const plain = byGeometry ? [] : layers.filter((layer) => layer < count);
    const others = layers.filter((layer) => layer >= count);
    const [ofFrame, ...ofPlain] = merged.digestsOf(place, { sight, layers: plain });
    const [, ...ofOthers] = whole.digestsOf(place, { sight, layers: others.map((layer) => layer - count) });
    const digestOf = (layer: number): Digest => {
      if (layer >= count) return ofOthers[others.indexOf(layer)];
      return byGeometry ? digestOfRegion(flatten(tile, layer, sight + 1)) : ofPlain[plain.indexOf(layer)];
    };
    return [ofFrame, ...layers.map(digestOf)];
  };
  return {
    uses: [],
    run: (tile, order) => Int32Array.from(digestsOf(tile, order as Order).flatMap(({ sum }) => [...sum])),
  };
}

function digestOfRegion(region: Region): Digest {
  const digest = new Digest();
  digest.endWithEach(region.flat);
  const records = recordsOf(region);
  const words = new Int32Array(records.buffer, records.byteOffset, 2 * records.length);
  return digest.word(looseCountOf(region)).words(words).end();
}
