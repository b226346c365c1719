import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { publint } from 'publint';
import { beforeAll, describe, expect, it } from 'vitest';
import { publicPackages, ROOT } from '../workspace.js';
import { ANALYZE, outside, shell } from './outside.fixtures.js';

const { home, emptyProject } = outside();
const manifests = publicPackages().map(({ manifest }) => manifest);
const installed = emptyProject('installed');

function tarballOf(name: string) {
  const { version } = manifests.find((manifest) => manifest.name === `@polymat/${name}`);
  return join(home, `polymat-${name}-${version}.tgz`);
}
const install = (names: string[]) => `npm install ${names.map(tarballOf).join(' ')}`;
const NAMES = manifests.map(({ name }) => name.replace('@polymat/', ''));

beforeAll(async () => {
  await shell(`pnpm -r pack --pack-destination ${home}`, ROOT, { tools: true });
  await shell(install(NAMES), installed);
}, 300_000);

it.each(NAMES)('%s passes publint, with its licence and README', async (name) => {
  const tarball = new Uint8Array(readFileSync(tarballOf(name))).buffer;
  const { messages } = await publint({ pack: { tarball }, level: 'warning' });
  expect(messages).toEqual([]);
  const files = (await shell(`tar -tzf ${tarballOf(name)}`, home)).split('\n');
  expect(files).toEqual(expect.arrayContaining(['package/LICENSE', 'package/README.md']));
});

it('the command runs from the tarballs', async () => {
  expect(JSON.parse(await shell(ANALYZE, installed)).result.degree).toBe(3);
});

it('two packages install alone, and their example runs and type-checks', async () => {
  const project = emptyProject('alone');
  await shell(install(['poly-core', 'smith-mcmillan']), project);
  writeFileSync(
    join(project, 'example.ts'),
    `import { Q, transferMatrix } from '@polymat/poly-core';
    import { smithMcMillan } from '@polymat/smith-mcmillan';
    const G = transferMatrix(Q, '[1/(s+1), 0; 1/s, s/(s+2)]');
    const { S, U, V } = smithMcMillan(G);
    console.log(U.mul(G).mul(V).equals(S));`,
  );
  await shell('tsc --strict --module nodenext example.ts', project, { tools: true });
  expect(await shell('node example.js', project)).toBe('true\n');
});

it('a browser bundle of one function carries no other plugin, and no mathjs', async () => {
  const contents = `import { Q, polynomialMatrix } from '@polymat/poly-core';
    import { smith } from '@polymat/smith-mcmillan';
    globalThis.invariants = smith(polynomialMatrix(Q, '[s, 1; 0, s]')).invariants.join();`;
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: installed },
    bundle: true,
    platform: 'browser',
    write: false,
    metafile: true,
  });
  const sources = Object.keys(metafile.inputs).filter((path) => path.includes('node_modules'));
  const foreign = sources.filter((path) => !/(poly-core|smith-mcmillan|fraction\.js)\//.test(path));
  expect(foreign).toEqual([]);

  const page = { atob, performance, invariants: '' };
  runInNewContext(outputFiles[0].text, page);
  expect(page.invariants).toBe('1,s^2');
});

describe('an outside plugin builds, passes its tests and runs in the installed command', () => {
  async function answerWith(plugin: string, words: string) {
    await shell(`${install(['poly-core', 'test-kit'])} && npm test`, plugin);
    const answer = await shell(`npx --no -- polymat --plugin ${plugin} ${words} --json`, installed);
    return JSON.parse(answer).result;
  }

  it('from the template', async () => {
    await shell('npx --no -- create-polymat-plugin ../polymat-mine', installed);
    const words = `commutator '[0, 1; 0, 0]' --B '[0, 0; s, 0]'`;
    const { K } = await answerWith(join(home, 'polymat-mine'), words);
    expect(K.flat()).toEqual(['s', '0', '0', '-s']);
  });

  it('from the examples', async () => {
    const plugin = join(home, 'polymat-quadratic');
    cpSync(join(ROOT, 'examples/quadratic-plugin'), plugin, { recursive: true });
    const words = `smith '[s^2 - 2, 0; 0, s - sqrt2]' --field 'Q(sqrt2)'`;
    expect((await answerWith(plugin, words)).invariants).toEqual(['s - sqrt2', 's^2 - 2']);
  });
});
