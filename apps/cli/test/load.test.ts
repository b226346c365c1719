import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';

it('starts from the bytecode that the build has stored', () => {
  const load = new URL('../bin/load.js', import.meta.url);
  const script = `import(${JSON.stringify(load)}).then(({ usesBytecode }) => console.log(String(usesBytecode)))`;
  expect(execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' })).toBe('true\n');
});
