import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let the site be served from any folder.
  base: './',
  // The worker holds all of polymat and KaTeX, and needs them at once.
  build: { chunkSizeWarningLimit: 2000, modulePreload: false },
  worker: { format: 'es' },
});
