// Bundles the script and the style sheet that every HTML report embeds.
import { buildSync } from 'esbuild';

buildSync({
  entryPoints: [
    { in: 'src/viewer/main.ts', out: 'viewer' },
    { in: 'src/viewer/styles/index.css', out: 'viewer' },
  ],
  outdir: 'dist/viewer',
  bundle: true,
  minify: true,
  target: ['chrome111', 'firefox119', 'safari16.4'],
  // A page from disk has no shared memory, and the viewer has no threads to share a scene with.
  define: { SharedArrayBuffer: 'ArrayBuffer' },
});
