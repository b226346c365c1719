import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../workspace.js';

const BUDGET_OF_Q = 60_000;

/** The size of a minified program that uses these names, and the built files that are in it. */
async function bundle(names: string, entry: string) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export { ${names} } from '${entry}';`, resolveDir: join(ROOT, 'apps/cli') },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const files = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
  return { bytes: outputFiles[0].contents.length, files };
}

const isSvd = (file: string) => /\/numeric\/.*\/svd\.js$/.test(file);

describe('a bundled program', () => {
  it.each(['@polymat/poly-core', '@polymat/poly-core/algebra'])(
    'keeps its budget with only Q from %s',
    async (entry) => {
      expect((await bundle('Q', entry)).bytes).toBeLessThan(BUDGET_OF_Q);
    },
  );

  it('holds the SVD if it uses R', async () => {
    expect((await bundle('R', '@polymat/poly-core')).files.some(isSvd)).toBe(true);
  });

  it.each([
    ['Q, det, kernel, popov', '@polymat/poly-core'],
    ['system, feedback', '@polymat/poly-core'],
    ['smith', '@polymat/smith-mcmillan'],
  ])('holds no SVD and no command with %s', async (names, entry) => {
    const { files } = await bundle(names, entry);
    expect(files.filter((file) => isSvd(file) || file.includes('/commands/'))).toEqual([]);
  });
});
