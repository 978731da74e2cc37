#!/usr/bin/env node
import { checkNodeVersion } from '../launch/node-version.js';

checkNodeVersion();
await import(new URL('../../dist/cli/main.js', import.meta.url).href);
