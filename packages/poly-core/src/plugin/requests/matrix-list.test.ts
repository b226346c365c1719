import { expect, it } from 'vitest';
import { defineCommand, execute, input, Registry, toAnswer } from '../../index.js';

const echo = defineCommand({
  name: 'echo',
  summary: 'Returns its list',
  inputs: { list: input.constantMatrices('any matrices') },
  example: { list: '[1, 2]' },
  run: ({ list }) => ({ list: list.map(String) }),
  verify: () => [],
});
const registry = new Registry([{ name: 'echo', contract: 1, commands: [echo] }]);
const read = (list: unknown) => toAnswer(execute(registry, 'echo', { list })).result.list;

it.each([
  ['[1, 1/2, 0.1]', ['[1]', '[1/2]', '[1/10]']],
  ['[1; -2]', ['[1]', '[-2]']],
  ['[[1, 2; 3, 4] [1/2, 0; 0, 1]]', ['[1, 2; 3, 4]', '[1/2, 0; 0, 1]']],
  ['[[[1, 2], [3, 4]], [[5], [6]]]', ['[1, 2; 3, 4]', '[5; 6]']],
  ['[[["1/2"]], "[1, 2]"]', ['[1/2]', '[1, 2]']],
  [
    [[[1, 2]], 3],
    ['[1, 2]', '[3]'],
  ],
  ['[]', []],
])('reads the list of matrices %j', (source, wanted) => {
  expect(read(source)).toEqual(wanted);
});

it('does not take one matrix for a list', () => {
  expect(() => read('[1, 2; 3, 4]')).toThrow('A list of matrices is needed');
});
