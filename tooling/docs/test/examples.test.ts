// Runs the examples in every Markdown file.
// - A `ts` block is a module. A line `expression; // => text` asserts the printed value.
// - In a `console` block each `$ … polymat …` line must succeed, and print the lines after it.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const MODULES = join(ROOT, 'tooling/docs/dist');
const SKIPPED = ['node_modules', 'dist', 'api', 'template'];

const PRELUDE = `import { expect as expectShown } from 'vitest';
const isData = (value) => Array.isArray(value) || value?.constructor === Object;
const shown = (value) => (isData(value) ? JSON.stringify(value) : String(value));
const compact = (text) => text.replace(/\\s/g, '');
const shows = (value, text) => expectShown(compact(shown(value))).toBe(compact(text));
`;

function markdownFiles(folder: string): string[] {
  return readdirSync(join(ROOT, folder), { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.startsWith('.') || SKIPPED.includes(entry.name)) return [];
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return markdownFiles(path);
    return entry.name.endsWith('.md') && !entry.name.endsWith('.api.md') ? [path] : [];
  });
}

function blocksOf(text: string, language: string) {
  const blocks = text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'));
  return [...blocks].map((match) => ({
    code: match[1],
    line: text.slice(0, match.index).split('\n').length,
  }));
}

async function runModule(name: string, code: string) {
  const asserted = code.replace(
    /^( *)(.+); \/\/ => (.*)$/gm,
    (_, indent, expression, text) => `${indent}shows(${expression}, ${JSON.stringify(text)});`,
  );
  const path = join(MODULES, `${name.replace(/\W/g, '-')}.ts`);
  mkdirSync(MODULES, { recursive: true });
  writeFileSync(path, PRELUDE + asserted);
  await import(path);
}

function runSession(code: string, cwd: string) {
  const polymat = `polymat() { "$NODE" "$POLYMAT" "$@"; }; set -o pipefail;`;
  const env = { ...process.env, NODE: process.execPath, POLYMAT: `${ROOT}apps/cli/bin/polymat.js` };
  const compact = (text: string) => text.replace(/\s+/g, ' ').trim();
  for (const step of code.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = step.trimEnd().split(/(?<!\\)\n/);
    const run = spawnSync('bash', ['-c', `${polymat} ${command}`], { cwd, env, encoding: 'utf8' });
    const isRefusal = shown[0]?.startsWith('polymat: ') ?? false;
    expect(run.status !== 0, `${command}\n${run.stderr}`).toBe(isRefusal);
    for (const piece of shown.flatMap((line) => line.split('…'))) {
      expect(compact(run.stdout + run.stderr)).toContain(compact(piece));
    }
  }
}

// The sessions may write files, so they run beside a copy of the examples.
const workplace = mkdtempSync(join(tmpdir(), 'polymat-docs-'));
cpSync(join(ROOT, 'examples'), join(workplace, 'examples'), { recursive: true });
afterAll(() => rmSync(workplace, { recursive: true }));

describe.each(markdownFiles('.'))('%s', (file) => {
  const text = readFileSync(join(ROOT, file), 'utf8');

  it.each(blocksOf(text, 'ts'))('runs the module at line $line', ({ code, line }) =>
    expect(runModule(`${file}-${line}`, code)).resolves.toBeUndefined(),
  );

  it.each(blocksOf(text, 'console'))('runs the commands at line $line', ({ code }) => {
    runSession(code, workplace);
  });

  it('links only to files that exist', () => {
    const prose = text.replace(/^```.*?^```|`[^`\n]*`/gms, '');
    const targets = [...prose.matchAll(/\]\(([\w./-]+\.\w+|[\w./-]+\/)(?:#[\w-]+)?\)/g)];
    const paths = targets.map((match) => join(ROOT, dirname(file), match[1]));
    expect(paths.filter((path) => !existsSync(path))).toEqual([]);
  });
});
