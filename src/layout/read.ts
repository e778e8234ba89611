import type { Library, Selection } from './draft/library';
import { detectFormat, unknownFormat } from './input/detect';
import type { Input } from './input/input';
import { openInput } from './input/open';
import { link } from './link/link';
import type { Layout } from './model';

export interface ReadOptions extends Selection {
  /** Files that define cells which the layout places. */
  libs?: readonly string[];
  allowMissingCells?: boolean;
  /** The content, in place of the file's. */
  bytes?: Uint8Array;
}

interface Reader {
  read(input: Input, selection: Selection): Promise<Library>;
}

const READERS: Record<Layout['format'], () => Promise<Reader>> = {
  gds: () => import('./gds/reader.js'),
  oasis: () => import('./oasis/reader.js'),
  xml: () => import('./xml/reader.js'),
};

/** A download can pack a packed file once more. */
const MOST_PACKINGS = 2;

async function readLibrary(input: Input, selection: Selection, packings = 0): Promise<Library> {
  try {
    await input.advance(0);
    const format = detectFormat(input.bytes, input.origin.file);
    if (format !== 'gzip' && format !== 'brotli') return await (await READERS[format]()).read(input, selection);
    if (packings === MOST_PACKINGS) throw unknownFormat(input.origin.file);
    const { unpack } = await import('./input/unpack.js');
    return await readLibrary(unpack(input, format), selection, packings + 1);
  } finally {
    await input.close();
  }
}

/** Reads GDSII, OASIS or XML, plain or packed, from a file or from standard input ("-"). */
export async function readLayout(file: string, options: ReadOptions = {}): Promise<Layout> {
  const libraries = [await readLibrary(openInput(file, options.bytes), options)];
  for (const lib of options.libs ?? []) libraries.push(await readLibrary(openInput(lib), options));
  return link(libraries, options.allowMissingCells ?? false);
}
