import { createReadStream } from 'node:fs';
import { cannot } from '../io/system-error.js';

/** A line that is not blank. One past the size limit has no text. */
export interface Line {
  readonly number: number;
  readonly text: string | undefined;
}

/** The lines of a file, or of standard input for `-`, in groups as they arrive. */
export async function* readLines(file: string, longest: number): AsyncGenerator<Line[]> {
  let count = 0;
  let open: string | undefined = '';
  const extend = (piece: string): void => {
    open = open !== undefined && open.length + piece.length <= longest ? open + piece : undefined;
  };
  const close = (piece: string): Line[] => {
    extend(piece);
    const line = { number: ++count, text: open };
    open = '';
    return line.text?.trim() === '' ? [] : [line];
  };

  for await (const text of readText(file)) {
    const pieces = text.split('\n');
    const unfinished = pieces.pop() ?? '';
    yield pieces.flatMap(close);
    extend(unfinished);
  }
  yield close('');
}

/** UTF-8, or UTF-16 with its byte-order mark, with every line end as a line feed. */
async function* readText(file: string): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let endedInReturn = false;
  try {
    const blocks: AsyncIterable<Uint8Array> = file === '-' ? process.stdin : createReadStream(file);
    for await (const block of blocks) {
      decoder ??= new TextDecoder({ 0xff: 'utf-16le', 0xfe: 'utf-16be' }[block[0]] ?? 'utf-8');
      const text = decoder.decode(block, { stream: true });
      yield (endedInReturn ? text.replace(/^\n/, '') : text).replace(/\r\n?/g, '\n');
      endedInReturn = text.endsWith('\r');
    }
  } catch (error) {
    throw cannot(`read ${file === '-' ? 'standard input' : file}`, error);
  }
}
