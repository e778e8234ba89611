import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { html, Markup } from './body/markup';
import type { PageData } from '../../page/data';

/** Past this, a higher level takes several times as long to save a tenth. */
const BYTES_WORTH_SQUEEZING = 500_000;

// scripts/build-steps/viewer.mjs bundles them. The path holds from src/ and from dist/.
const asset = (name: string): string => readFileSync(join(__dirname, '../../../dist/viewer', name), 'utf8');
const hashSource = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** As base64, nothing in a user's names can end the element. */
function dataBlock(id: string, bytes: Uint8Array): Markup {
  const packed = gzipSync(bytes, { level: bytes.length > BYTES_WORTH_SQUEEZING ? 2 : 6 });
  return new Markup(`<script type="application/gzip" id="${id}">${packed.toString('base64')}</script>`);
}

/** One file that may run its own script and style, and load nothing. */
export function renderDocument(title: string, body: Markup, data: PageData, picture?: Uint8Array): string {
  const style = asset('viewer.css');
  const script = asset('viewer.js');
  const policy =
    `default-src 'none'; script-src ${hashSource(script)}; style-src ${hashSource(style)}; ` +
    `img-src data:; base-uri 'none'; form-action 'none'`;
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="generator" content="sweepdrc" />
        <meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="icon" href="data:," />
        <title>${title}</title>
        ${new Markup(`<style>${style}</style>`)}
      </head>
      <body>
        ${body} ${dataBlock('page-data', Buffer.from(JSON.stringify(data)))}
        ${picture && dataBlock('picture-data', picture)} ${new Markup(`<script>${script}</script>`)}
      </body>
    </html>`.text;
}
