import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll } from 'vitest';
import { ROOT } from '../workspace.js';

/** The environment of a user's shell: none of what `npm run` adds, and no noise. */
const ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_(registry|ca))|INIT_CWD)/.test(name),
    ),
  ),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
};

/** Runs a shell line, and returns its standard output. `tools` puts the workspace's on the path. */
export async function shell(line: string, cwd: string, { tools = false } = {}) {
  const PATH = (tools ? join(ROOT, 'node_modules/.bin') + delimiter : '') + ENVIRONMENT.PATH;
  const child = spawn(line, { cwd, env: { ...ENVIRONMENT, PATH }, shell: true });
  const output = { stdout: '', stderr: '' };
  child.stdin.end();
  child.stdout.on('data', (data) => (output.stdout += data));
  child.stderr.on('data', (data) => (output.stderr += data));
  const [status] = await once(child, 'close');
  if (status !== 0) throw new Error(`${line}\n${output.stdout}\n${output.stderr}`);
  return output.stdout;
}

/** A folder outside the checkout that lasts as long as the test file, and a maker of projects in it. */
export function outside() {
  const home = mkdtempSync(join(tmpdir(), 'polymat-outside-'));
  afterAll(() => rmSync(home, { recursive: true, force: true }), 120_000);
  const emptyProject = (name: string) => {
    const folder = join(home, name);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    return folder;
  };
  return { home, emptyProject };
}

export const ANALYZE = `npx --no -- polymat analyze '[1/(s+1), 0; 1/s, s/(s+2)]' --json`;
