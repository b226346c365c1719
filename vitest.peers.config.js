import { defineConfig } from 'vitest/config';
import base from './vitest.config.js';

// The tests that need other programs, which `npm test` does without.
export default defineConfig({
  ...base,
  test: { ...base.test, include: ['{packages,apps,tooling}/*/test/**/*.peer.ts'], globalSetup: [] },
});
