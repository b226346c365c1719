import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const BIN = fileURLToPath(new URL('../bin/polymat.js', import.meta.url));

/** Runs the built command. */
export function polymat(words: string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...words], {
    maxBuffer: 1 << 28,
    ...options,
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

/** A folder with these files, which lasts as long as the test. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'polymat-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A plugin whose commands misbehave on purpose. */
export const UNRULY_PLUGIN = `
import { check, input } from '@polymat/poly-core';
const command = (name, run) => ({
  name,
  summary: name,
  inputs: { p: input.polynomial('a polynomial') },
  example: { p: 's' },
  run,
  verify: () => [check('none', true)],
});
export const plugin = {
  name: 'unruly',
  contract: 1,
  commands: [
    command('twice', ({ p }) => ({ p: p.add(p) })),
    command('spin', () => { for (;;); }),
    command('die', () => process.exit(9)),
    command('trip', () => null.value),
  ],
};
`;
