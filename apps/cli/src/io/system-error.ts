import { PolymatError } from '@polymat/poly-core';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'a part of the path is no folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'the file would be too large'],
  ['EPIPE', 'the pipe is closed'],
]);

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The refusal for a failed action on a file, such as "read plant.m". */
export function cannot(action: string, error: unknown): PolymatError {
  if (error instanceof PolymatError) return error;
  const cause = CAUSES.get(codeOf(error) ?? '') ?? (error as Error).message;
  return new PolymatError('bad-input', `Cannot ${action}: ${cause}.`);
}

/** A descriptor that another process has made non-blocking says EAGAIN until it is ready. */
export function whenReady<Result>(action: () => Result): Result {
  for (;;) {
    try {
      return action();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
