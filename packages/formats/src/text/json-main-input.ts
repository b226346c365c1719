import {
  CONTROLLER_NAMES,
  DELAY_NAMES,
  PolymatError,
  type Command,
  type Request,
} from '@polymat/poly-core';
import { mainInputOf, namesOf, takesController } from '../workspace/command-inputs.js';
import { hasDelays, isOverridden, type ReadRules } from '../workspace/read-options.js';

export function isRecord(data: unknown): data is Request {
  return typeof data === 'object' && data !== null && !Array.isArray(data);
}

export function withoutController(request: Request): Request {
  return without(request, CONTROLLER_NAMES);
}

/**
 * What `system` names serves as the main input. Where that is missing, the controller of a design
 * does, or else the only matrix.
 */
export function withMainInput(request: Request, command: Command, options: ReadRules): Request {
  const { type } = mainInputOf(command);
  const has = (key: string): boolean => (request[key] ?? undefined) !== undefined;
  const controller = type.kind === 'system' ? CONTROLLER_NAMES.find(has) : undefined;
  const picked = options.system ?? (options.wantsController ? controller : undefined);
  if (picked !== undefined) return withPicked(request, picked, command);

  const isGiven = mainNamesOf(command).some(
    (key) => Object.hasOwn(request, key) || isOverridden(options, key),
  );
  if (isGiven || !type.required) return request;
  const spare = matrixNames(request).filter((key) => !namesOf(command).includes(key));
  const isOnly = spare.length === 1 && (type.kind === 'matrix' || type.kind === 'system');
  if (controller && (controller === 'controller' || !isOnly) && !isSettingOf(command, controller))
    return withPicked(request, controller, command);
  return isOnly ? withInput(request, spare[0], request[spare[0]], command) : request;
}

/** Whether the command reads this name as something else than a controller. */
function isSettingOf(command: Command, name: string): boolean {
  return namesOf(command).includes(name) && !takesController(command);
}

function withPicked(request: Request, picked: string, command: Command): Request {
  if (!Object.hasOwn(request, picked)) {
    const systems = Object.keys(request).filter((key) => holdsModel(request[key]));
    const known = [...matrixNames(request), ...systems].join(', ') || 'no matrix';
    throw new PolymatError('bad-input', `The file has no ${picked}. It has: ${known}.`);
  }
  const value = request[picked];
  const isController = CONTROLLER_NAMES.includes(picked);
  // The delays are those of the plant, where there is one, and not of the matrices beside it.
  const hasPlant = Object.hasOwn(request, 'G') || (isController && Object.hasOwn(request, 'A'));
  const others = without(request, [
    ...mainNamesOf(command),
    ...(picked !== 'G' && hasPlant ? DELAY_NAMES : []),
    ...(isController && takesController(command) ? CONTROLLER_NAMES : []),
  ]);
  const isSystem = isRecord(value) && mainInputOf(command).type.kind === 'system';
  return isSystem ? { ...others, ...value } : withInput(others, picked, value, command);
}

/** Refuses to hand a G with `delays` to an input that would drop them. */
function withInput(request: Request, key: string, value: unknown, command: Command): Request {
  const { name, type } = mainInputOf(command);
  if (key === 'G' && type.kind !== 'system' && hasDelays(request)) {
    const message = `${command.name} takes a matrix, which has no delays beside it. Write them into G as exp(-2*s), and give --pade N.`;
    throw new PolymatError('bad-input', message);
  }
  return { ...request, [name]: value };
}

function mainNamesOf(command: Command): string[] {
  const { name, type } = mainInputOf(command);
  return (type.names ?? [name]).filter((key) => !DELAY_NAMES.includes(key));
}

function matrixNames(request: Request): string[] {
  const isMatrix = (value: unknown): boolean => Array.isArray(value) && Array.isArray(value[0]);
  return Object.keys(request).filter((key) => !DELAY_NAMES.includes(key) && isMatrix(request[key]));
}

function holdsModel(value: unknown): boolean {
  return isRecord(value) && ['A', 'B', 'C'].every((name) => name in value);
}

function without(request: Request, names: readonly string[]): Request {
  return Object.fromEntries(Object.entries(request).filter(([key]) => !names.includes(key)));
}
