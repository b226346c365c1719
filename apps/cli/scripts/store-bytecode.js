// Runs the example of each command, and stores the bytecode that this took.
import { devNull } from 'node:os';
import { program, storeBytecode } from '../bin/load.js';
import { BUILT_IN_PLUGINS, exampleWords } from '../dist/index.js';

const examples = BUILT_IN_PLUGINS.flatMap(({ commands = [] }) => commands.map(exampleWords));
const script = [
  'analyze',
  'A = [-1 0.5; -2 -3]; B = [1 0; 0 1]; C = [1 0; 1 1]; sys = ss(A, B, C, 0)',
];

program.keepEngineFlags();
for (const words of [script, ...examples]) {
  const status = await program.main([...words, '--format', 'text', '--output', devNull]);
  if (status !== 0) throw new Error(`The example of ${words[0]} fails.`);
}
storeBytecode();
