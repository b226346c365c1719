import { writeFileSync } from 'node:fs';
import { generatedPages } from './generated-pages.js';

for (const [path, content] of Object.entries(generatedPages())) {
  writeFileSync(new URL(`../../../${path}`, import.meta.url), content);
}
