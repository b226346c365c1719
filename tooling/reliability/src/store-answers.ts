// Stores the answer to the example of each command that has none yet. It never changes a stored one.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execute, toAnswer } from '@polymat/poly-core';
import { STORED } from './files/folders.js';
import { registry } from './questions/ask.js';

for (const { name, example } of registry.commands) {
  const path = join(STORED, `${name}.json`);
  if (existsSync(path)) continue;
  const answer = toAnswer(execute(registry, name, example));
  writeFileSync(path, `${JSON.stringify({ request: example, answer })}\n`);
  console.log(`Stored the answer of ${name}.`);
}
