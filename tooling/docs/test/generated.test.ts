import { readFileSync } from 'node:fs';
import { BUILT_IN_PLUGINS } from '@polymat/cli';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, it } from 'vitest';
import { generatedPages } from '../src/generated-pages.js';

const pages = generatedPages();

it.each(Object.keys(pages))('%s is as `npm run docs` writes it', (path) => {
  expect(readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8')).toBe(pages[path]);
});

it('the schema accepts every example, and rejects a bad request', () => {
  const schema = JSON.parse(pages['docs/request.schema.json']);
  const isValid = new Ajv2020({ strict: false }).compile(schema);
  for (const { name, example } of BUILT_IN_PLUGINS.flatMap((plugin) => plugin.commands ?? [])) {
    expect(isValid({ command: name, ...example }), name).toBe(true);
  }
  expect(isValid({ command: 'det' })).toBe(false);
  expect(isValid({ command: 'det', A: 's', method: 'guess' })).toBe(false);
  expect(isValid({ command: 'transfer', A: 1, B: 1 })).toBe(false);
});
