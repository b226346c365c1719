import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { ROOT } from '../workspace.js';
import { ANALYZE, outside, shell } from './outside.fixtures.js';

const { emptyProject } = outside();

it('the command runs from the git URL of the last commit', async () => {
  const project = emptyProject('from-git');
  await shell(`npm install git+${pathToFileURL(join(ROOT, '.'))}`, project);
  expect(JSON.parse(await shell(ANALYZE, project)).result.degree).toBe(3);

  const batch = `echo '{"command": "det", "A": "2*s"}' | npx --no -- polymat batch`;
  expect(JSON.parse(await shell(batch, project)).result.det).toBe('2*s');
}, 600_000);
