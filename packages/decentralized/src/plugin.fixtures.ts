import { execute, Registry, toAnswer, toRefusal, type Request } from '@polymat/poly-core';
import { checksOfRequest, rootTwoPlugin } from '@polymat/test-kit';
import { plugin } from './plugin.js';

export const registry = new Registry([plugin, rootTwoPlugin]);

/** The printed result of a request whose checks all hold, with the codes of its warnings. */
export function ask(command: string, request: Request): Record<string, unknown> {
  const { result, warnings } = toAnswer(execute(registry, command, request));
  return { ...result, warnings: warnings.map(({ code }) => code) };
}

/** Whether the checks of a request reject its result once some of its names are changed. */
export function rejects(name: string, request: Request, change: (result) => object): boolean {
  const { result, isRejected } = checksOfRequest(registry, registry.command(name), request);
  return isRejected({ ...result, ...change(result) });
}

/** "code: message" of a request that must be refused. */
export function refusal(command: string, request: Request): string {
  try {
    return `no refusal: ${JSON.stringify(ask(command, request))}`;
  } catch (error) {
    const { code, message } = toRefusal(error).error;
    return `${code}: ${message}`;
  }
}

/** The plants of Al-Hamadi's examples. */
export const THESIS = {
  '3.4.1': { G: '[1/(s-1), 1/(s-2); 0, 1/(s+1)]' },
  '3.4.2': {
    G: '[1/(s*(s-1)), 0, 0; 1/(s-1), 0, 0; 0, 0, 1/(s-1); 1/(s-1), 1/(s-1), 0]',
    stations: [
      { inputs: [1], outputs: [1, 2, 3] },
      { inputs: [2, 3], outputs: [4] },
    ],
  },
  '3.9.1': { G: '[5*(s+0.2), s^2+2.5*s+2.5; 7*s-10, s^2-0.5*s-1] / ((s+2)*(s-1.5))' },
  '3.9.2': { Nr: '[s-1, s+2; 2*s+0.4, s+0.2]', Dr: '[2*s+4, -2*s-2; 1.5*s+0.3, -s-0.2]' },
  '3.9.3': {
    Nr: '[s+1, 1, 0; s-1, s, s-2; 0, s+1, s+2; s, 2*s+2, 3]',
    Dr: '[s-1, 1, 0; -1, s+1, -2; 0, 2, s-1]',
    stations: [
      { inputs: [1, 2], outputs: [1, 2] },
      { inputs: [3], outputs: [3, 4] },
    ],
  },
  '3.10.1': { Nr: '[0.1, 0; 1, -10]', Dr: '[1, 10*(s+2.05); -0.1*s, 0.95*s+2]' },
  '3.10.2': {
    A: '[-1, 1, 0; 0, -1, 0; 0, 0, -1]',
    B: '[-1/6, 0; 2/3, 1; 0, 1/2]',
    C: '[3, -3/4, -1/2; 2, -1, 0]',
  },
  '3.10.3': {
    A: '[-0.395, 0.01145; -0.011, 0]',
    B: '[0.03362, 1.038; 0.000966, 0]',
    C: '[1, 0; 0, 1]',
  },
  '4.3': {
    Nr: '[3.5, 5; 3.5-10*s, 10]',
    Dr: '[3.5*s, (3.5*s+6)*s; -(4*s^2+10.75*s+3.5)*s, (4*s+10.75)*s]',
  },
  '4.4': {
    Nr: '[0, 1; 3.5, 0; 3.5, 0; -s, 1]',
    Dr: '[3.5*s, (3.5*s+6)*s; -(4*s^2+10.75*s+3.5)*s, (4*s+10.75)*s]',
    stations: [
      { inputs: [1], outputs: [1, 2] },
      { inputs: [2], outputs: [3, 4] },
    ],
  },
};
