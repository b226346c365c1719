import { deflateSync } from 'node:zlib';

const HEADER_BYTES = 128;
const COMPRESSED = 15;

/** The MAT file as `-v7` saves it, with each variable deflated. */
export function compressed(file: string | Uint8Array): Buffer {
  const bytes = Buffer.from(file);
  const parts = [bytes.subarray(0, HEADER_BYTES)];
  for (let start = HEADER_BYTES, end; start < bytes.length; start = end) {
    end = start + 8 + bytes.readUInt32LE(start + 4);
    const data = deflateSync(bytes.subarray(start, end));
    parts.push(Buffer.from(Uint32Array.of(COMPRESSED, data.length).buffer), data);
  }
  return Buffer.concat(parts);
}
