// Bundles the built command with all its packages into the repository's own dist/, since npm can
// install only one package from a git URL.
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = new URL('../../', import.meta.url);
const entries = ['worker', 'hook', 'core'].map((name) => [name, `apps/cli/dist/${name}.js`]);

rmSync(new URL('dist', root), { recursive: true, force: true });
await build({
  absWorkingDir: fileURLToPath(root),
  entryPoints: { polymat: 'apps/cli/bin/polymat.js', ...Object.fromEntries(entries) },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  tsconfigRaw: {},
  // Dependencies that are CommonJS modules ask for Node's own with `require`.
  banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
  logLevel: 'warning',
});
