import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { ROOT } from '../workspace.js';
import { ANALYZE, outside, shell } from './outside.fixtures.js';

const { home, emptyProject } = outside();

it('the command runs from the git URL of the last commit', async () => {
  const project = emptyProject('from-git');
  await shell(`npm install git+${pathToFileURL(join(ROOT, '.'))}`, project);
  expect(JSON.parse(await shell(ANALYZE, project)).result.degree).toBe(3);

  const batch = `echo '{"command": "det", "A": "2*s"}' | npx --no -- polymat batch`;
  expect(JSON.parse(await shell(batch, project)).result.det).toBe('2*s');
}, 600_000);

it('a checkout with the line ends of Windows holds the very bytes of the last commit', async () => {
  const clone = join(home, 'autocrlf');
  await shell(`git clone --config core.autocrlf=true ${pathToFileURL(ROOT)} ${clone}`, home);
  const files = (await shell('git ls-files --eol', clone)).trimEnd().split('\n');
  const converted = files.filter((line) => !/^i\/(\S+) +w\/\1 /.test(line));
  expect(converted).toEqual([]);
});
