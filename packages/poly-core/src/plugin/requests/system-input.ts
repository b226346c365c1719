import { padeWarning } from '../../systems/delays/pade.js';
import { delayError, describeSystem, mapForm, type System } from '../../systems/forms/system.js';
import { inTimebase } from '../../systems/forms/timebase.js';
import { asFormOf } from '../../systems/forms/traits.js';
import { operandOfSystem } from '../../systems/operands/operand.js';
import { valueOfOperand } from '../../systems/values/linear-system.js';
import type { Scope } from '../../text/evaluation/evaluate.js';
import { DELAY_NAMES, hasRequestedDelays, withRequestedDelays } from '../../text/inputs/delays.js';
import {
  valueOf,
  type InputType,
  type Request,
  type Scanner,
} from '../../text/inputs/input-type.js';
import { about } from '../../text/inputs/named-input.js';
import { readInteger } from '../../text/inputs/settings.js';
import { FORM_NAMES, formsOf } from '../../text/inputs/system-forms.js';
import { checkNearlySameSystem } from '../checks/systems.js';

/** A system in any of its five forms. */
export function systemInput(summary = 'the system'): InputType<System<unknown>> {
  return {
    kind: 'system',
    summary,
    required: true,
    names: [...FORM_NAMES, ...DELAY_NAMES],
    scan(request, _, scanner) {
      const forms = formsOf(request);
      const evaluations = forms.map((form) => form.scan(request, scanner));
      const isDelayed = hasRequestedDelays(request, scanner.context);
      return (scope) => {
        const [system, ...others] = evaluations.map((evaluate) => evaluate(scope));
        describeSystem(system);
        const odd = others.findIndex(
          (other) => !checkNearlySameSystem('', system, other, scope.context).holds,
        );
        if (odd >= 0) {
          const [read, ignored] = [forms[0], forms[odd + 1]].map((form) => form.names.join(', '));
          const message = `${read} and ${ignored} are different systems. The answer is for ${read}.`;
          scanner.warn({ code: 'several-forms', message });
        }
        if (!isDelayed) return inTimebase(system, scope.timebase);
        return withPadeFractions(system, request, scanner, scope);
      };
    },
  };
}

/** The rational system that a request with `delays` asks for by `pade`, the order of the fractions. */
function withPadeFractions(
  system: System<unknown>,
  request: Request,
  scanner: Scanner,
  { timebase, context }: Scope<unknown>,
): System<unknown> {
  const operand = withRequestedDelays(
    operandOfSystem(inTimebase(system, timebase), context),
    request,
    context,
  );
  const given = valueOf(request, 'pade');
  const order = about('pade', () => readInteger(given ?? 1));
  // In discrete time the delays have become powers of z, and nothing is left to approximate.
  if (operand.block.delays.length > 0) {
    if (given === undefined) throw delayError();
    scanner.warn(padeWarning(order));
  }
  const rational = valueOfOperand(operand).pade(order, context);
  return asFormOf(rational, 'G' in rational ? rational.G : mapForm(rational, (M) => M));
}
