// A link holds a job in its fragment, which a browser sends to no server. The fragment is
// `request=`, then JSON that is packed in the zlib format and written in base64url.
import type { Job, Texts } from './protocol/job.js';

const PREFIX = '#request=';
const VERSION = 1;
/** Browsers take addresses of about this length, but not all take much more. */
const LONGEST_FRAGMENT = 500_000;
/** A short link must not unpack to fill the memory. */
const MOST_UNPACKED_BYTES = 20_000_000;

const DAMAGED = 'This link is damaged, or was cut short. Ask for the whole of it.';
const TOO_NEW = 'This link was made by a newer version of polymat.';

/** The fragment of the link to a job, or `undefined` if the job is too large for one. */
export async function fragmentOf({ source, ...rest }: Job): Promise<string | undefined> {
  if (source.length > MOST_UNPACKED_BYTES) return undefined;
  const content = typeof source === 'string' ? { text: source } : { bytes: toBase64(source) };
  const json = new Blob([JSON.stringify({ version: VERSION, ...rest, ...content })]);
  if (json.size > MOST_UNPACKED_BYTES) return undefined;
  const packed = new Response(json.stream().pipeThrough(new CompressionStream('deflate')));
  const fragment = PREFIX + toBase64(new Uint8Array(await packed.arrayBuffer()));
  return fragment.length <= LONGEST_FRAGMENT ? fragment : undefined;
}

export function holdsJob(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

/** The job in a fragment. The message of an error is meant for the user. */
export async function jobOf(fragment: string): Promise<Job> {
  let stored: Record<string, unknown>;
  try {
    stored = { ...JSON.parse(await unpack(fromBase64(fragment.slice(PREFIX.length)))) };
    if (stored.version === VERSION) return readStored(stored);
  } catch (cause) {
    throw new Error(DAMAGED, { cause });
  }
  throw new Error(typeof stored.version === 'number' ? TOO_NEW : DAMAGED);
}

function readStored(stored: Record<string, unknown>): Job {
  const { command, text, bytes, fileName, values, options } = stored;
  return {
    command: readText(command),
    source: bytes === undefined ? readText(text) : fromBase64(readText(bytes)),
    fileName: fileName === undefined ? undefined : readText(fileName),
    values: readTexts(values),
    options: readTexts(options),
  };
}

function readText(value: unknown): string {
  if (typeof value === 'string') return value;
  throw new TypeError('A text is needed.');
}

function readTexts(record: unknown): Texts {
  const entries = Object.entries(record ?? {});
  return Object.fromEntries(entries.map(([name, value]) => [name, readText(value)]));
}

async function unpack(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MOST_UNPACKED_BYTES) throw new RangeError('The link unpacks to too much.');
      controller.enqueue(chunk);
    },
  });
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate'));
  return new Response(unpacked.pipeThrough(bounded)).text();
}

function toBase64(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}
