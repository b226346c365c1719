import { PolymatError, type Command, type Request } from '@polymat/poly-core';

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

/** The request in a text: JSON, a stored answer, or the bare main input of the command. */
export function readInput(text: string, command: Command): Request {
  if (!text.trimStart().startsWith('{')) {
    const [name, type] = Object.entries(command.inputs)[0];
    return { [type.names?.[0] ?? name]: text };
  }
  const request = parseExactJson(text) as Request;
  const { version, result, field, variable, time, sampleTime } = request;
  if (version === undefined || typeof result !== 'object') return request;
  return { ...result, field, variable, time, sampleTime };
}
