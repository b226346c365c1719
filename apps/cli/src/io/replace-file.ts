import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cannot } from './system-error.js';

/** Writes a file beside the old one, and puts it in its place only once it is whole. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  try {
    const old = existsSync(path) ? statSync(path) : undefined;
    // A device or a pipe cannot be replaced, and a link must keep pointing at its file.
    if (old && !old.isFile()) writeFileSync(path, content);
    else writeAndRename(old ? realpathSync(path) : path, content, old?.mode);
  } catch (error) {
    throw cannot(`write ${path}`, error);
  }
}

function writeAndRename(path: string, content: string | Uint8Array, mode?: number): void {
  const temporary = `${path}.${process.pid}.tmp`;
  // With a listener, Ctrl-C waits for this synchronous write, and so leaves nothing behind.
  process.once('SIGINT', () => process.exit(130));
  try {
    writeFileSync(temporary, content, { mode, flush: true });
    renameSync(temporary, path);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    throw error;
  }
}
