#!/usr/bin/env node
// Runs the bundle that the build makes of start.ts. dist/cli/start.js runs the separate modules.
import { runBundle } from '../support/launch/code-cache';
import { inDist } from '../support/launch/files';

try {
  runBundle(inDist('bundles/cli.js'));
} catch (error) {
  // Node's own status would be 1, which means violations.
  process.exitCode = 2;
  process.stderr.write(`sweepdrc: the installation is broken: ${String(error).split('\n')[0]}\n`);
}
