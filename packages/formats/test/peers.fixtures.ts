import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { writeOutcome } from '../src/index.js';
import { outcomeOf } from '../src/reading.fixtures.js';

/** A scratch folder, in which to write results and to run another program on them. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'polymat-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return {
    path: (name) => join(folder, name),
    write(name, command, request, format) {
      writeFileSync(
        join(folder, name),
        writeOutcome(outcomeOf(command, JSON.stringify(request)), format),
      );
    },
    run: (program, ...words) =>
      execFileSync(program, words, { cwd: folder, encoding: 'utf8', stdio: 'pipe' }),
  };
}
