import { BUILT_IN_PLUGINS } from '@polymat/cli';
import {
  execute,
  Registry,
  toAnswer,
  toRefusal,
  type Answer,
  type Context,
  type ErrorCode,
  type Request,
} from '@polymat/poly-core';

export const registry = new Registry(BUILT_IN_PLUGINS);

/** A request with its command, as a line of `polymat batch` has it. */
export interface Question extends Request {
  readonly command: string;
}

export type Reply = Answer['result'] | ErrorCode;

/** How long one request may take. Past that it counts as refused. */
export const PATIENCE_MILLISECONDS = 3000;

/** How many requests have ended in each way, which shows that the trials are not all refused. */
export const endings = new Map<string, number>();

const DOUBTS = ['near-cancellation', 'ill-conditioned'];

/** A broken promise, with the request that shows it. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly evidence: unknown,
    options?: ErrorOptions,
  ) {
    super(`${message}\n${JSON.stringify(evidence)}`, options);
  }
}

/** The checked result, or the code of the refusal. */
export function ask(question: Question): Reply {
  return resultOrRefusal(
    question,
    (context) => toAnswer(execute(registry, question.command, question, {}, context)).result,
  );
}

/** The whole answer, or `doubted` if it warns that it may differ from the exact one. */
export function answerTo(question: Question): Answer | ErrorCode | 'doubted' {
  const answer = resultOrRefusal(question, (context) =>
    toAnswer(execute(registry, question.command, question, {}, context)),
  );
  if (typeof answer === 'string' || !answer.warnings.some(({ code }) => DOUBTS.includes(code)))
    return answer;
  endings.set('of them in doubt', (endings.get('of them in doubt') ?? 0) + 1);
  return 'doubted';
}

/** Any error but a refusal is a `Fault`. */
export function resultOrRefusal<Result>(
  evidence: unknown,
  work: (context: Context) => Result,
): Result | ErrorCode {
  let ending = 'answered';
  try {
    return work({ deadline: Date.now() + PATIENCE_MILLISECONDS });
  } catch (error) {
    const { code } = toRefusal(error).error;
    ending = code;
    if (code === 'internal') throw new Fault(String(error), evidence, { cause: error });
    return code;
  } finally {
    endings.set(ending, (endings.get(ending) ?? 0) + 1);
  }
}

export function methodsOf(command: string): string[] {
  return [...registry.methodsOf(registry.command(command)).keys()];
}
