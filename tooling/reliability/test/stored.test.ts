// Each release must read what earlier ones have stored, so these files never change.
// `npm run store-answers` adds those of new commands.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readInput } from '@polymat/formats';
import {
  execute,
  hasParameters,
  input,
  readRequest,
  toAnswer,
  transferMatrix,
} from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { STORED } from '../src/files/folders.js';
import { registry } from '../src/questions/ask.js';

const files = readdirSync(STORED);

const isText = (value) => typeof value === 'string';
const isMatrix = (value) =>
  Array.isArray(value) && value.length > 0 && value.every((row) => row.every?.(isText));

/** A command whose one input is the matrix of that name. */
function taking(name) {
  return { ...registry.command('rank'), inputs: { [name]: input.rationalMatrix('a matrix') } };
}

it('has a stored answer for each command', () => {
  expect(files).toEqual(
    expect.arrayContaining(registry.commands.map(({ name }) => `${name}.json`)),
  );
});

describe.each(files)('%s', (file) => {
  const { request, answer } = JSON.parse(readFileSync(join(STORED, file), 'utf8'));

  it('has a request that is still answered, with every name that it had', () => {
    const { command, field, variable, time, result } = answer;
    const today = toAnswer(execute(registry, command, request));
    expect(today).toMatchObject({ command, field, variable, time });
    expect(Object.keys(today.result)).toEqual(expect.arrayContaining(Object.keys(result)));
  });

  it('has an answer that opens with its settings, and each matrix to the last digit', () => {
    const matrices = Object.entries(answer.result).filter(([, value]) => isMatrix(value));
    const probe = ['probe', [['1']]];
    for (const [name, rows] of [probe, ...matrices]) {
      const command = taking(name);
      const overrides = { probe: probe[1] };
      const opened = readInput(JSON.stringify(answer), command, { overrides }).request;
      const { input: values, settings } = readRequest(registry, command, opened);
      expect(settings).toMatchObject({ variable: answer.variable, time: answer.time });
      expect(settings.field.name).toBe(answer.field);
      // The inverses print a matrix in several letters in a way of their own.
      const { field, context } = settings;
      const stored = hasParameters(field) && transferMatrix(field, rows, context);
      const text = stored ? stored.toStrings(answer.variable) : rows;
      expect(values[name].toStrings(answer.variable)).toEqual(text);
    }
  });
});
