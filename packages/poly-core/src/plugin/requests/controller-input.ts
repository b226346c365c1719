import { Q } from '../../algebra/fields/rationals.js';
import { describeTimebase, joinTimebases, type Timebase } from '../../algebra/polynomials/time.js';
import { PolymatError } from '../../base/runtime/error.js';
import { isStateSpace, type System } from '../../systems/forms/system.js';
import { settleTime } from '../../systems/forms/timebase.js';
import { transferOf } from '../../systems/forms/transfer.js';
import {
  valueOf,
  type Evaluation,
  type InputType,
  type Request,
  type Scanner,
} from '../../text/inputs/input-type.js';
import { settleVariable } from '../../text/inputs/meaning-of-letters.js';
import { about } from '../../text/inputs/named-input.js';
import { RequestScanner } from '../../text/inputs/scanner.js';
import { readJson } from '../../text/inputs/settings.js';
import { readSharedValues } from '../../text/inputs/shared-names.js';
import { hasTrueDelays } from '../../systems/values/true-delays.js';
import { scanSystem } from './system-input.js';

/** The names that give a controller. The first one that a request has is read. */
export const CONTROLLER_NAMES = ['controller', 'K'];

const CONTINUOUS: Timebase = { time: 'continuous' };

/**
 * A controller: `controller` or `K`. Either is a transfer matrix, or an object with a system in any
 * form, such as `A`, `B`, `C`, `D`, and perhaps its own `time`, `sampleTime`, `variable` and delays.
 * It must be in the time of the plant, which stands before it among the inputs.
 */
export function controllerInput(summary = 'the controller'): InputType<System<unknown>> {
  return {
    kind: 'controller',
    summary,
    required: true,
    names: CONTROLLER_NAMES,
    scan(request, _, scanner) {
      const name = CONTROLLER_NAMES.find((key) => valueOf(request, key) !== undefined);
      if (name === undefined) {
        throw new PolymatError(
          'bad-input',
          `The request lacks ${summary}. Give --controller FILE, or K, or a controller with A, B, C, D.`,
        );
      }
      const evaluate = about(name, () => scanController(request[name], request, scanner));
      return (scope) => about(name, () => evaluate(scope));
    },
  };
}

/** A controller has a scanner of its own, so that a z in it is not a parameter beside an s. */
function scanController(
  source: unknown,
  request: Request,
  scanner: Scanner,
): Evaluation<System<unknown>> {
  const record = namedValuesOf(source);
  const values = { pade: valueOf(request, 'pade'), ...(record ?? { G: source }) };
  const own = new RequestScanner(scanner.context);
  const evaluate = scanSystem(values, own);

  const shared = readSharedValues(values);
  const letters = own.namesIn('system');
  const ofPlant = readSharedValues(request).variable;
  const named = shared.variable ?? letters.find((letter) => letter === ofPlant);
  const variable = settleVariable(own, { ...shared, variable: named }, Q);
  if (scanner instanceof RequestScanner) {
    scanner.adopt(own, variable);
    // A plant in state space has no letter, and a K in z beside it makes the request discrete.
    const decides = !record && variable === 'z' && scanner.namesIn('system').length === 0;
    if (decides) scanner.expression(variable, 'system');
  }

  return (scope) => {
    const plant = scope.timebase ?? CONTINUOUS;
    const hasOtherLetter = letters.includes(variable) && variable !== scope.variable;
    const byLetter: Timebase = variable === 'z' ? { time: 'discrete' } : CONTINUOUS;
    const stated =
      settleTime(shared.time, shared.sampleTime) ?? (hasOtherLetter ? byLetter : plant);
    const joined = joinTimebases(plant, stated) as Timebase;
    const { time, sampleTime } = joined;
    const timebase = time === 'discrete' ? { time, sampleTime } : undefined;
    const context = { ...scope.context, variable };
    const controller = evaluate({ ...scope, variable, timebase, context });
    for (const warning of own.warnings) scanner.warn(warning);
    if (joined.clash && !isConstant(controller)) throw timeError(stated, plant);
    return controller;
  };
}

/** The named values of an object, or of its JSON text. A matrix has none. */
function namedValuesOf(source: unknown): Request | undefined {
  const data = typeof source === 'string' && /^\s*\{\s*"/.test(source) ? readJson(source) : source;
  const isRecord =
    typeof data === 'object' &&
    data !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(data));
  return isRecord ? (data as Request) : undefined;
}

/** A constant fits any time. */
function isConstant(system: System<unknown>): boolean {
  if (hasTrueDelays(system)) return false;
  if (isStateSpace(system)) return system.A.rows === 0;
  const G = transferOf(system);
  return G.isPolynomial() && G.degree <= 0;
}

function timeError(controller: Timebase, plant: Timebase): PolymatError {
  const advice =
    controller.time === plant.time
      ? 'Sample both with one period.'
      : `Sample the ${plant.time === 'continuous' ? 'plant' : 'controller'} first, with discretize.`;
  return new PolymatError(
    'bad-input',
    `It is in ${describeTimebase(controller)}, and the plant is in ${describeTimebase(plant)}. ${advice}`,
  );
}
