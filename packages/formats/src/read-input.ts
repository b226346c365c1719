import {
  PolymatError,
  type Command,
  poll,
  type Context,
  type Request,
  type Warning,
} from '@polymat/poly-core';

/** A string, which stays, or a number with more digits or range than a double keeps. */
const STRING_OR_LONG_NUMBER =
  /"(?:[^"\\]|\\.)*"|-?(?:[\d.]{16,}(?:e[-+]?\d+)?|[\d.]+e[-+]?\d{3,})/gi;

/** JSON in which every number means exactly what was typed: a long one is read as text. */
export function parseExactJson(text: string): unknown {
  try {
    return JSON.parse(
      text.replace(STRING_OR_LONG_NUMBER, (token) =>
        token.startsWith('"') ? token : `"${token}"`,
      ),
    );
  } catch (error) {
    throw new PolymatError('parse', `This is not JSON: ${(error as Error).message}`);
  }
}

export interface ReadOptions {
  /** The ending is only a hint of the format. */
  readonly fileName?: string;
  /** The name of the system to read, where a file has several. */
  readonly system?: string;
  /** Replaces each delay by its Padé fraction of this order. */
  readonly pade?: number | string;
  readonly frequencyUnit?: string;
  readonly magnitudeUnit?: string;
  readonly phaseUnit?: string;
  /** The names that will be laid over the request, such as flags. */
  readonly overrides?: Request;
}

export interface Reading {
  readonly request: Request;
  readonly warnings: Warning[];
}

declare const TextDecoder: new () => { decode(bytes: Uint8Array): string };

export function readInput(
  source: string | Uint8Array,
  command: Command,
  options: ReadOptions = {},
  context: Context = {},
): Reading {
  poll(context, 'reading', 0);
  const text = typeof source === 'string' ? source : new TextDecoder().decode(source);
  return { request: { ...readText(text, command), ...options.overrides }, warnings: [] };
}

/** The request in a text: JSON, a stored answer, or the bare main input of the command. */
function readText(text: string, command: Command): Request {
  if (!text.trimStart().startsWith('{')) {
    const [name, type] = Object.entries(command.inputs)[0];
    return { [type.names?.[0] ?? name]: text };
  }
  const request = parseExactJson(text) as Request;
  const { version, result, field, variable, time, sampleTime } = request;
  if (version === undefined || typeof result !== 'object') return request;
  return { ...result, field, variable, time, sampleTime };
}
