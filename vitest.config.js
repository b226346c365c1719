import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const inRepository = (path) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: {
    // Tests run on the sources, so that a change needs no build.
    alias: [
      { find: '@polymat/cli', replacement: inRepository('apps/cli/src/index.ts') },
      { find: '@polymat/test-kit', replacement: inRepository('tooling/test-kit/src/index.ts') },
      { find: /^@polymat\/([\w-]+)$/, replacement: inRepository('packages/$1/src/index.ts') },
      {
        find: /^@polymat\/([\w-]+)\/([\w-]+)$/,
        replacement: inRepository('packages/$1/src/$2/index.ts'),
      },
    ],
  },
  test: {
    include: ['{packages,apps,tooling}/*/{src,test}/**/*.test.ts'],
    globalSetup: ['tooling/scripts/build-kernels.js', 'tooling/scripts/name-left-out.js'],
    setupFiles: ['tooling/scripts/seed-properties.js'],
    // The packages hold no state, so test files can share their modules.
    isolate: false,
    testTimeout: 120_000,
  },
});
