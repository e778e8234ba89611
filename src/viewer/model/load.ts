import type { Box, PageData } from '../../page/data';
import { decodePicture } from '../../page/picture/codec';
import type { Overview } from '../../page/picture/overview';
import { Picture } from '../../page/picture/picture';

export interface LoadedLayout {
  picture: Picture;
  /** Set where the picture has the shapes of these squares only. */
  reduced?: { squares: Box[]; overview: Overview };
}

function unpack(id: string): Response {
  const text = atob(document.getElementById(id)?.textContent ?? '');
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  const whole = new ReadableStream<BufferSource>({
    start(controller): void {
      controller.enqueue(packed);
      controller.close();
    },
  });
  return new Response(whole.pipeThrough(new DecompressionStream('gzip')));
}

export async function loadPageData(): Promise<PageData> {
  return (await unpack('page-data').json()) as PageData;
}

export async function loadLayout({ picture: header, layers, dbu }: PageData): Promise<LoadedLayout | undefined> {
  if (!header) return undefined;
  const bytes = new Uint8Array(await unpack('picture-data').arrayBuffer());
  const pairs = layers.map(({ layer }) => layer);
  const { reduced } = header;
  const overviewSize = reduced ? reduced.overview.width * reduced.overview.height * pairs.length : 0;
  const cells = decodePicture(bytes.subarray(overviewSize), header, pairs);
  return {
    picture: Picture.ofCells(cells, dbu, pairs),
    reduced: reduced && {
      squares: reduced.squares,
      overview: { frame: reduced.overview, coverage: bytes.subarray(0, overviewSize) },
    },
  };
}
