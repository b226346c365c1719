export { requireKnownOptions, requireNoMisspeltOptions } from './known-options.js';
