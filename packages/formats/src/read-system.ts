import {
  CONTRACT_VERSION,
  input,
  isFieldWithParameters,
  padeWarning,
  PolymatError,
  readRequest,
  Registry,
  requireKnownOptions,
  system,
  type Context,
  type Field,
  type Fraction,
  type LinearSystem,
  type ReadRequest,
  type Request,
  type SystemOptions,
  type Warning,
} from '@polymat/poly-core';
import { readByRules } from './read-input.js';
import { plantCommand } from './workspace/command-inputs.js';
import { padeOrder, type ReadOptions } from './workspace/read-options.js';

/** The options of `readSystem`. Those that `system` has too win over what the file says. */
export interface ReadSystemOptions<T>
  extends SystemOptions<T>, Pick<ReadOptions, 'fileName' | 'system' | 'pade'> {
  /** The field or its name. By default it is the one that a command would take for this file. */
  readonly field?: Field<T> | string;
  /** Hears of what a command would warn of, such as a `load` that was skipped. */
  readonly onWarning?: (warning: Warning) => void;
}

const OVERRIDES = [
  'variable',
  'time',
  'sampleTime',
  'delays',
  'inputDelays',
  'outputDelays',
  'inputNames',
  'outputNames',
] as const;

/** A name of each form in which a request can give a system. */
const FORMS = ['A', 'G', 'Nr', 'Dl', 'num'];

/**
 * The plant of a file or a text, in any format that `readInput` reads, as a system value: in its own
 * form, with its time, sample time, delays and signal names. Delays stay exact, unless `pade` is given.
 */
export function readSystem<T = Fraction>(
  source: string | Uint8Array,
  options: ReadSystemOptions<T> = {},
  context: Context = {},
): LinearSystem<T> {
  requireKnownOptions('readSystem', options, [
    'fileName',
    'system',
    'pade',
    'field',
    'onWarning',
    ...OVERRIDES,
  ]);
  if (typeof source !== 'string' && !ArrayBuffer.isView(source))
    throw new PolymatError('bad-input', 'readSystem needs the text or the bytes of a file.');
  const { field: chosen, onWarning } = options;
  const own = typeof chosen === 'object' ? chosen : undefined;
  const order = padeOrder(options);
  const overrides = {
    ...Object.fromEntries(OVERRIDES.map((name) => [name, options[name]])),
    field: own?.name ?? chosen,
  };
  const rules = { ...options, overrides, keepsDelays: true };
  const { request, warnings } = readByRules(source, plantCommand(input.system()), rules, context);

  const settled = settle(request, own, context);
  const { field, time } = settled.settings;
  const plant = system(
    // A `controller` beside the plant is not what is asked for.
    { ...request, controller: undefined, time: time === 'discrete' ? time : request.time },
    { field: own ?? ((isFieldWithParameters(field) ? field.base : field) as Field<T>) },
    context,
  );
  for (const warning of [...warnings, ...settled.warnings]) onWarning?.(warning);
  if (order === undefined || plant.innerDelays.length === 0) return plant;
  onWarning?.(padeWarning(order));
  return plant.pade(order, context);
}

/** The field and the time as a command settles them. Matrices are evaluated only to compare several forms. */
function settle(
  request: Request,
  field: Field<unknown> | undefined,
  context: Context,
): ReadRequest {
  const plant = input.systemWithDelays();
  const hasSeveralForms = FORMS.filter((name) => request[name] !== undefined).length > 1;
  const command = plantCommand({
    ...plant,
    scan(values, name, scanner) {
      const evaluate = plant.scan(values, name, scanner);
      return hasSeveralForms ? evaluate : () => undefined;
    },
  });
  const fields = field ? [{ name: field.name, resolve: () => field }] : [];
  const registry = new Registry([
    { name: 'reader', contract: CONTRACT_VERSION, commands: [command], fields },
  ]);
  const bare = {
    ...request,
    delays: undefined,
    method: undefined,
    inputNames: undefined,
    outputNames: undefined,
  };
  return readRequest(registry, command, bare, context);
}
