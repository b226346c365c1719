import { expect, it } from 'vitest';
import {
  execute,
  GF,
  plugin as core,
  rationalFunction,
  Registry,
  toAnswer,
  yielding,
  type Plugin,
} from '../../index.js';

const outsider = (additions: Partial<Plugin>): Plugin => ({
  name: 'outsider',
  contract: 1,
  ...additions,
});

const guessing = outsider({
  methods: [
    {
      command: 'det',
      name: 'guess',
      summary: 'always s',
      run: (_, { field }) => ({ det: rationalFunction(field, 's') }),
    },
  ],
});

it("runs a plugin's method under the checks of its command", () => {
  const registry = new Registry([core, guessing]);
  const run = (A: string, verify = true) =>
    execute(registry, 'det', { A, method: 'guess' }, { verify });
  expect(toAnswer(run('s')).result).toEqual({ det: 's' });
  expect(() => run('s + 1')).toThrow(expect.objectContaining({ code: 'internal' }));
  expect(run('s + 1', false).checks).toEqual([]);
});

it("reads a request in a plugin's field", () => {
  const bits = { name: 'bits', resolve: (name: string) => (name === 'bits' ? GF(2) : undefined) };
  const registry = new Registry([core, outsider({ fields: [bits] })]);
  const outcome = execute(registry, 'det', { A: '(s + 1)^2', field: 'bits' });
  expect(toAnswer(outcome).result).toEqual({ det: 's^2 + 1' });
});

it.each([
  [[core, outsider({ commands: core.commands })], 'both define the command det'],
  [[core, guessing, guessing], 'both define the method guess of det'],
  [[guessing], 'no command "det"'],
  [[outsider({ contract: 2 })], 'version 2'],
])('refuses plugins that do not fit together (%#)', (plugins, words) => {
  expect(() => new Registry(plugins)).toThrow(words);
});

it.each([{ deadline: 0 }, { signal: { aborted: true } }])('stops the work under %j', (context) => {
  const request = { A: '[s, 1; 2, s]', method: 'bareiss' };
  expect(() => execute(new Registry([core]), 'det', request, {}, context)).toThrow(
    expect.objectContaining({ code: 'limit' }),
  );
});

it('lets a command that an update has added give way to a plugin that has its name', () => {
  const [mine] = core.commands;
  const updated = { ...core, commands: yielding(core.commands) };
  const registry = new Registry([updated, outsider({ commands: [mine] })]);
  expect(registry.command(mine.name)).toBe(mine);
  expect(registry.commands).toHaveLength(core.commands.length);
  expect(registry.plugins.flatMap(({ commands }) => commands)).toEqual(registry.commands);
  expect(() => new Registry([updated, updated])).toThrow('both define');
});
