import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../workspace.js';

const SCRIPT = 'tooling/scripts/setup.js';
// What tells the script that this lock file is installed.
const INSTALLED = ['pnpm-lock.yaml', 'node_modules/.polymat-installing'];

/** A fresh workspace of one package, with the real set-up and the installed tools. */
function workspaceWith(source: string) {
  const root = mkdtempSync(join(tmpdir(), 'polymat-setup-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const settings = ['package.json', 'pnpm-workspace.yaml', 'turbo.json', 'tsconfig.base.json'];
  for (const file of [SCRIPT, '.gitignore', ...settings, ...INSTALLED]) {
    cpSync(join(ROOT, file), join(root, file));
  }
  const write = (file: string, text: string) => {
    const path = join(root, 'packages/one', file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  };
  const scripts = { build: 'polymat-build', types: 'tsc' };
  write('package.json', JSON.stringify({ name: 'one', type: 'module', scripts }));
  write('tsconfig.json', '{ "extends": "../../tsconfig.base.json" }');
  write('src/index.ts', source);
  mkdirSync(join(root, 'apps'));

  const tools = ['.', 'packages/poly-core'].map((folder) =>
    join(ROOT, folder, 'node_modules/.bin'),
  );
  const env = { ...process.env, PATH: [...tools, process.env.PATH].join(delimiter) };
  return {
    write,
    setUp: () => spawnSync(process.execPath, [join(root, SCRIPT)], { env, encoding: 'utf8' }),
    declarations: () => readFileSync(join(root, 'packages/one/dist/types/index.d.ts'), 'utf8'),
  };
}

it('writes the declarations, does nothing the next time, and follows an edit', () => {
  const { setUp, write, declarations } = workspaceWith('export const first = 1;');
  expect(setUp()).toMatchObject({ status: 0, stdout: '' });
  expect(declarations()).toContain('first = 1');
  expect(setUp()).toMatchObject({ status: 0, stdout: '', stderr: '' });

  write('src/index.ts', 'export const second: string = 2;');
  expect(setUp().status).toBe(0);
  expect(declarations()).toContain('second: string');
});

it('goes on when the declarations cannot be written', () => {
  const { setUp, write } = workspaceWith('export const first = 1;');
  write('tsconfig.json', '{ "compilerOptions": { "noSuchOption": true } }');
  expect(setUp()).toMatchObject({ status: 0, stderr: expect.stringContaining('out of date') });
});

it('stops at a source that cannot be built', () => {
  const { status, stderr } = workspaceWith('export const = ;').setUp();
  expect(status).not.toBe(0);
  expect(stderr).toContain('Set-up failed at: turbo run build');
});
