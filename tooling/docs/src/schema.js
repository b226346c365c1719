import { SHARED_NAMES } from '@polymat/poly-core';

const definition = (name) => ({ $ref: `#/$defs/${name}` });
const listOf = (items) => ({ type: 'array', items });
const anyOf = (...schemas) => ({ anyOf: schemas });
const TEXT = { type: 'string' };

/** A schema for each kind of input. Text may stand for any value, as it does in a flag. */
const KINDS = {
  expression: { type: ['string', 'number'] },
  expressions: definition('matrix'),
  matrix: anyOf(
    definition('expression'),
    listOf(anyOf(definition('expression'), listOf(definition('expression')))),
  ),
  matrices: anyOf(TEXT, listOf(definition('matrix'))),
  flag: { enum: [true, false, 'true', 'false'] },
  integer: { type: ['integer', 'string'] },
  integers: { type: ['array', 'integer', 'string'] },
  number: { type: ['number', 'string'] },
  numbers: { type: ['array', 'number', 'string'] },
  controller: anyOf(definition('matrix'), { type: 'object' }),
  json: {},
};

const SHARED_TYPES = {
  time: { enum: ['continuous', 'discrete'] },
  sampleTime: definition('number'),
  tolerance: definition('number'),
  seed: definition('integer'),
};

const SYSTEM_FORMS = [['A', 'B', 'C'], ['G'], ['Nr', 'Dr'], ['Dl', 'Nl'], ['num', 'den']];

/** The JSON Schema of a request that names its command, as a line of `batch` does. */
export function requestSchema(registry) {
  const shared = Object.entries(SHARED_NAMES).map(([name, description]) => [
    name,
    { description, ...(SHARED_TYPES[name] ?? TEXT) },
  ]);
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'A polymat request',
    type: 'object',
    properties: {
      command: { enum: registry.commands.map(({ name }) => name) },
      ...Object.fromEntries(shared),
    },
    allOf: registry.commands.map((command) => ({
      if: { properties: { command: { const: command.name } }, required: ['command'] },
      then: commandSchema(registry, command),
    })),
    $defs: KINDS,
  };
}

function commandSchema(registry, command) {
  const inputs = Object.entries(command.inputs);
  const needed = inputs.filter(([, type]) => type.required);
  const needsSystem = needed.some(([, type]) => type.kind === 'system');
  return {
    description: command.summary,
    properties: {
      method: { enum: [...registry.methodsOf(command).keys()] },
      ...Object.fromEntries(inputs.flatMap(([name, type]) => propertiesOf(name, type))),
    },
    required: needed.filter(([, type]) => !type.names).map(([name]) => name),
    ...(needsSystem && anyOf(...SYSTEM_FORMS.map((required) => ({ required })))),
  };
}

function propertiesOf(name, { kind, summary, choices, names = [name] }) {
  if (kind === 'system') {
    return names.map((part) => [part, definition(/^(num|den)$/.test(part) ? 'json' : 'matrix')]);
  }
  const type = choices ? { enum: choices } : definition(kind);
  return names.map((alias) => [alias, { description: summary, ...type }]);
}
