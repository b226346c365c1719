import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

// By its name, the package is found from `src` and from `dist` alike.
const PACKAGE = dirname(
  createRequire(import.meta.url).resolve('@polymat/reliability/package.json'),
);

export const EXAMPLES = join(PACKAGE, '../../examples');
export const STORED = join(PACKAGE, 'stored');
