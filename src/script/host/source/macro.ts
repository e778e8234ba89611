import { CheckError } from '../../../support/errors';
import { decodeText, LineIndex } from '../../../support/files/text';

/** One of KLayout's macro files: XML around a program. */
export interface Macro {
  /** 'drc' for a DRC script, and otherwise such as 'lvs', 'python' or 'ruby'. */
  language: string;
  text: string;
  /** The line of the file in which the text begins. */
  firstLine: number;
}

type Fields = Partial<Record<'text' | 'interpreter' | 'dsl-interpreter-name', unknown>>;

export function readMacro(bytes: Uint8Array, file: string): Macro {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few scripts are XML, and the package loads slowly
  const { XMLParser, XMLValidator } = require('fast-xml-parser') as typeof import('fast-xml-parser');
  const xml = decodeText(bytes, file);
  const verdict = XMLValidator.validate(xml);
  if (verdict !== true) throw new CheckError(`this is not XML: ${verdict.err.msg}`, { file, line: verdict.err.line });

  const processEntities = { maxTotalExpansions: Infinity };
  const parser = new XMLParser({ trimValues: false, parseTagValue: false, htmlEntities: true, processEntities });
  const fields = (parser.parse(xml) as { 'klayout-macro'?: Fields })['klayout-macro'];
  if (typeof fields?.text !== 'string') {
    throw new CheckError('this is no KLayout macro: it needs one <text> within <klayout-macro>.', { file });
  }
  const word = (field: unknown): string => (typeof field === 'string' ? field.trim() : '');
  const dialect = word(fields['dsl-interpreter-name']).replace(/-dsl(-xml)?$/, '');
  const language = ['dsl', ''].includes(word(fields.interpreter)) ? dialect || 'drc' : word(fields.interpreter);
  return { language, text: fields.text, firstLine: new LineIndex(xml).lineAt(Math.max(0, xml.search(/<text[\s>]/))) };
}

export function scriptOfMacro(bytes: Uint8Array, file: string): Macro {
  const macro = readMacro(bytes, file);
  if (macro.language === 'drc') return macro;
  throw new CheckError(`this macro is no DRC script: its language is "${macro.language}".`, { file });
}
