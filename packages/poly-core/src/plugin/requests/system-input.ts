import type { Context } from '../../base/runtime/context.js';
import { padeWarning } from '../../systems/delays/pade.js';
import { delayError, describeSystem, mapForm, type System } from '../../systems/forms/system.js';
import { inTimebase } from '../../systems/forms/timebase.js';
import { asFormOf } from '../../systems/forms/traits.js';
import { operandOf, SystemValue, valueOfOperand } from '../../systems/values/linear-system.js';
import { hasTrueDelays } from '../../systems/values/true-delays.js';
import { DELAY_NAMES, hasRequestedDelays, withRequestedDelays } from '../../text/inputs/delays.js';
import {
  valueOf,
  type Evaluation,
  type InputType,
  type Request,
  type Scanner,
} from '../../text/inputs/input-type.js';
import { about, namedInput } from '../../text/inputs/named-input.js';
import { readInteger } from '../../text/inputs/settings.js';
import { FORM_NAMES, formsOf, type Form } from '../../text/inputs/system-forms.js';
import { checkNearlySameSystem } from '../checks/systems.js';
import { scanDelayedMatrix, type GivenSystem } from './delayed-matrix.js';

const DELAYED = /* @__PURE__ */ namedInput('matrix', 'a transfer matrix', scanDelayedMatrix);

/**
 * A rational system in any of its five forms. Delays need `pade`, and `withTrueDelays` then gives
 * them back.
 */
export function systemInput(summary = 'the system'): InputType<System<unknown>> {
  const type = delayedSystemInput(summary);
  return {
    ...type,
    keepsDelays: false,
    scan(request, name, scanner) {
      const evaluate = type.scan(request, name, scanner);
      return (scope) => {
        const system = evaluate(scope);
        if (hasTrueDelays(system)) throw delayError();
        return system;
      };
    },
  };
}

/**
 * A system that keeps its true delays, unless `pade` is given. With delays it is a `LinearSystem`,
 * which `hasTrueDelays` tells. Without, it is just what `input.system` gives.
 */
export function delayedSystemInput(summary = 'the system'): InputType<System<unknown>> {
  return {
    kind: 'system',
    summary,
    required: true,
    keepsDelays: true,
    names: [...FORM_NAMES, ...DELAY_NAMES],
    scan: (request, _, scanner) => scanSystem(request, scanner),
  };
}

/** The system of some named values, with its delays or with the Padé fractions that are asked for. */
export function scanSystem(request: Request, scanner: Scanner): Evaluation<System<unknown>> {
  const evaluate = scanForms(request, scanner);
  const isDelayed = hasRequestedDelays(request, scanner.context);
  return (scope) => {
    const { timebase, context } = scope;
    const { system, pade } = evaluate(scope);
    const timed = inTimebase(system, timebase);
    if (!isDelayed && !(timed instanceof SystemValue)) return timed;

    const value = valueOfOperand(withRequestedDelays(operandOf(timed, context), request, context));
    // Delays may have cancelled, and in discrete time they have become powers of z.
    if (value.innerDelays.length === 0) return bareForm(value);
    const given = pade ?? valueOf(request, 'pade');
    if (given === undefined) return value;
    const order = about('pade', () => readInteger(given));
    if (isDelayed || pade === undefined) scanner.warn(padeWarning(order));
    return bareForm(value.pade(order, context));
  };
}

/** The first form that the request gives, with a warning if another one is a different system. */
function scanForms(request: Request, scanner: Scanner): Evaluation<GivenSystem> {
  const forms = formsOf(request);
  const evaluations = forms.map((form) => scanForm(form, request, scanner));
  return (scope) => {
    const [given, ...others] = evaluations.map((evaluate) => evaluate(scope));
    if (!hasTrueDelays(given.system)) describeSystem(given.system);
    const odd = others.findIndex((other) => !isSameSystem(given, other, scope.context));
    if (odd >= 0) {
      const [read, ignored] = [forms[0], forms[odd + 1]].map((form) => form.names.join(', '));
      const message = `${read} and ${ignored} are different systems. The answer is for ${read}.`;
      scanner.warn({ code: 'several-forms', message });
    }
    return given;
  };
}

function scanForm(form: Form, request: Request, scanner: Scanner): Evaluation<GivenSystem> {
  if (form.names[0] === 'G') return DELAYED.scan(request, 'G', scanner);
  const evaluate = form.scan(request, scanner);
  return (scope) => ({ system: evaluate(scope) });
}

function isSameSystem(first: GivenSystem, second: GivenSystem, context: Context): boolean {
  const [G, H] = [first, second].map(({ system, pade }) =>
    hasTrueDelays(system) && pade !== undefined ? system.pade(pade, context) : system,
  );
  return !hasTrueDelays(G) && !hasTrueDelays(H) && checkNearlySameSystem('', G, H, context).holds;
}

/** Only the matrices of a rational value, which keep its traits. */
function bareForm(value: System<unknown>): System<unknown> {
  return asFormOf(value, 'G' in value ? value.G : mapForm(value, (M) => M));
}
