// `npm start` analyzes an example plant, and `npm start -- ARGS` runs any command.
import './setup.js';
import { fileURLToPath } from 'node:url';

const EXAMPLE = fileURLToPath(new URL('../../examples/quadruple-tank.m', import.meta.url));

if (process.argv.length === 2) process.argv.push('analyze', EXAMPLE);
// npm moves to the repository, but the user's paths start where the user is.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../../apps/cli/bin/polymat.js');
