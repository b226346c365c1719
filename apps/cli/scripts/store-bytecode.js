// Runs the example of each command, and stores the bytecode that this took.
import { rmSync } from 'node:fs';
import { program, storeBytecode } from '../bin/load.js';
import { BUILT_IN_PLUGINS, exampleWords } from '../dist/index.js';

// Not the null device, which on Windows has no status to show that it cannot be replaced.
const SCRATCH = 'dist/example.txt';

const examples = BUILT_IN_PLUGINS.flatMap(({ commands = [] }) => commands.map(exampleWords));
const script = [
  'analyze',
  'A = [-1 0.5; -2 -3]; B = [1 0; 0 1]; C = [1 0; 1 1]; sys = ss(A, B, C, 0)',
];

program.keepEngineFlags();
// Each write of a file listens for Ctrl-C.
process.setMaxListeners(0);
for (const words of [script, ...examples]) {
  const status = await program.main([...words, '--format', 'text', '--output', SCRATCH]);
  if (status !== 0) throw new Error(`The example of ${words[0]} fails.`);
}
rmSync(SCRATCH);
storeBytecode();
