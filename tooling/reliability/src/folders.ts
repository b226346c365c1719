// These hold from `src` and from `dist` alike.
import { fileURLToPath } from 'node:url';

export const EXAMPLES = fileURLToPath(new URL('../../../examples', import.meta.url));
export const STORED = fileURLToPath(new URL('../stored', import.meta.url));
