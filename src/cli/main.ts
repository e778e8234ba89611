#!/usr/bin/env node
// The build turns this file into a bundle of the whole program. dist/cli/start.js runs the separate modules.
import './start';
