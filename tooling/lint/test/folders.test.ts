import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { ESLint } from 'eslint';
import { describe, expect, it, onTestFinished } from 'vitest';
import config from '../../../eslint.config.js';

const CYCLE = 'polymat/no-folder-cycle';
const UPWARD = 'polymat/no-upward-import';

/** A workspace with one package of these sources, under the repository's own configuration. */
function workspace(place: string, sources: Record<string, string>) {
  const cwd = mkdtempSync(join(tmpdir(), 'polymat-lint-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const src = join(cwd, place, 'src');
  const write = (file: string, text: string) => {
    mkdirSync(dirname(join(src, file)), { recursive: true });
    writeFileSync(join(src, file), text);
  };
  write('../package.json', JSON.stringify({ name: `@polymat/${place.split('/')[1]}` }));
  for (const [file, text] of Object.entries(sources)) write(file, text);

  const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig: config });
  async function lint(rule: string, only?: { file: string; text?: string }) {
    const filePath = join(src, only?.file ?? '');
    const results = await (only?.text === undefined
      ? eslint.lintFiles(filePath)
      : eslint.lintText(only.text, { filePath }));
    expect(results.flatMap(({ messages }) => messages.filter(({ fatal }) => fatal))).toEqual([]);
    return results.flatMap(({ filePath, messages }) => {
      const file = relative(src, filePath).replaceAll(sep, '/');
      return messages
        .filter(({ ruleId }) => ruleId === rule)
        .map(({ line, column, message }) => `${file}:${line}:${column} ${message}`);
    });
  }
  return { lint, write };
}

const imports = (...names: string[]) => names.map((name) => `import '${name}';\n`).join('');
const cycle = (place: string, ...folders: string[]) =>
  `${place} This import is part of a cycle of folders: ${folders.join(' → ')}.`;

describe('a cycle of folders', () => {
  const MUTUAL = { 'a/one.ts': imports('../b/two.js'), 'b/one.ts': imports('../a/two.js') };

  it.each(['packages/bezout', 'apps/cli', 'tooling/bench', 'examples/mine'])(
    'is named at each of its imports in %s',
    async (place) => {
      expect((await workspace(place, MUTUAL).lint(CYCLE)).sort()).toEqual([
        cycle('a/one.ts:1:8', 'src/a', 'src/b', 'src/a'),
        cycle('b/one.ts:1:8', 'src/b', 'src/a', 'src/b'),
      ]);
    },
  );

  it('is not a diamond, nor a cycle of files in one folder', async () => {
    const { lint } = workspace('apps/cli', {
      'index.ts': imports('./a/one.js', './b/one.js'),
      'a/one.ts': imports('../c/one.js', './two.js', './inner/one.js'),
      'a/two.ts': imports('./one.js', '@polymat/client', '../../package.json'),
      'a/inner/one.ts': imports('../../b/one.js'),
      'b/one.ts': imports('../c/one.js'),
      'c/one.ts': `// import '../a/one.js';\nexport const text = "import '../a/one.js'";`,
    });
    expect(await lint(CYCLE)).toEqual([]);
  });

  it.each([
    ['ts', `import type { T } from '../a/two.js';`],
    ['ts', `export { x } from '../a/two.js';`],
    ['ts', `export * as a from '../a/two.js';`],
    ['ts', `export const load = () => import('../a/two.js');`],
    ['ts', 'await import(`../a/two.js`);'],
    ['ts', `export type T = import('../a/two.js').T;`],
    ['ts', `import '../a';`],
    ['ts', `import '@polymat/cli/a';`],
    ['js', `/** @type {import('../a/two.js').T} */\nexport const x = 1;`],
  ])('is closed in a .%s file by %s', async (extension, text) => {
    const sources = { 'a/one.ts': MUTUAL['a/one.ts'], [`b/one.${extension}`]: text };
    expect(await workspace('apps/cli', sources).lint(CYCLE)).toHaveLength(2);
  });

  it.each(['b/one.test.ts', 'b/one.fixtures.ts'])('is not closed by %s', async (file) => {
    const sources = { 'a/one.ts': MUTUAL['a/one.ts'], [file]: MUTUAL['b/one.ts'] };
    expect(await workspace('apps/cli', sources).lint(CYCLE)).toEqual([]);
  });

  it('may pass through the files of a parent', async () => {
    const sources = { 'a.ts': imports('./x/one.js'), 'x/one.ts': imports('../b.js'), 'b.ts': '' };
    expect(await workspace('apps/cli', sources).lint(CYCLE, { file: 'a.ts' })).toEqual([
      cycle('a.ts:1:8', 'src', 'src/x', 'src'),
    ]);
  });

  it.each(['', 'deep/'])('may join the subfolders of siblings in src/%s', async (parent) => {
    const file = `${parent}a/x/one.ts`;
    const { lint } = workspace('apps/cli', {
      [file]: imports('./two.js', '../../b/x/one.js'),
      [`${parent}b/y/one.ts`]: imports('../../c/one.js'),
      [`${parent}c/one.ts`]: imports('../a/y/one.js'),
    });
    const folders = ['a', 'b', 'c', 'a'].map((name) => `src/${parent}${name}/**`);
    expect(await lint(CYCLE, { file })).toEqual([cycle(`${file}:2:8`, ...folders)]);
  });

  it('is judged on the linted text, and on the other files as they now are', async () => {
    const { lint, write } = workspace('apps/cli', MUTUAL);
    expect(await lint(CYCLE, { file: 'a/one.ts', text: imports('../c/one.js') })).toEqual([]);

    const unsaved = { file: 'a/new.ts', text: `\n${MUTUAL['a/one.ts']}` };
    expect(await lint(CYCLE, unsaved)).toEqual([cycle('a/new.ts:2:8', 'src/a', 'src/b', 'src/a')]);
    write('b/one.ts', '');
    expect(await lint(CYCLE, unsaved)).toEqual([]);
  });
});

describe('the layers of the core', () => {
  const LAYERS = ['base', 'algebra', 'numeric', 'systems', 'text', 'plugin'];

  it.each([
    (layer: string) => `../../${layer}/subject/two.js`,
    (layer: string) => `@polymat/poly-core/${layer}`,
  ])('import downwards only (%#)', async (pathTo) => {
    const text = imports(...LAYERS.map(pathTo));
    const { lint } = workspace('packages/poly-core', { 'index.ts': '' });
    for (const [height, layer] of LAYERS.entries()) {
      const reports = await lint(UPWARD, { file: `${layer}/subject/one.ts`, text });
      const named = reports.map((report) => /from src\/(\w+)/.exec(report)?.[1]);
      expect(named).toEqual(LAYERS.slice(height + 1));
    }
  });

  it.each(['../index.js', '@polymat/poly-core'])('may not import the root as %s', async (root) => {
    const { lint } = workspace('packages/poly-core', {
      'index.ts': imports('./plugin/index.js'),
      'plugin/index.ts': imports(root),
      'plugin/index.test.ts': imports(root),
    });
    expect(await lint(UPWARD)).toEqual([
      `plugin/index.ts:1:8 The layer plugin may not import from src. The layers are ${LAYERS.join(' < ')}.`,
    ]);
  });

  it('are open to the other packages, and their insides are not', async () => {
    const entries = ['base/error', ...LAYERS].map((path) => `@polymat/poly-core/${path}`);
    const { lint } = workspace('packages/bezout', { 'index.ts': imports(...entries) });
    expect(await lint('no-restricted-imports')).toEqual([expect.stringContaining('index.ts:1:1')]);
  });
});
