import { decodeText, readInput, type Reading } from '@polymat/formats';
import { PolymatError, readRequest, type Context } from '@polymat/poly-core';
import type { Job } from '../protocol/job.js';
import { readOptionsOf } from './options.js';
import { problemOf, withSourcePlaces, withValuePlaces } from './problem.js';
import { registry } from './registry.js';

/** A longer file stays out of the editor, which would be slow with it. */
const MOST_EDITED_BYTES = 2_000_000;

export function readJob(job: Job, context: Context = {}): Reading {
  const command = registry.command(job.command);
  return withSourcePlaces(() => readInput(job.source, command, readOptionsOf(job), context));
}

export function checkJob(job: Job): void {
  const { request } = readJob(job);
  withValuePlaces(job, () => readRequest(registry, registry.command(job.command), request));
}

export function openFile(job: Job, bytes: Uint8Array, fileName: string): Job {
  const opened = { ...job, source: editableText(bytes) ?? bytes, fileName };
  const command = betterCommand(opened);
  return command === undefined ? opened : { command, source: opened.source, fileName };
}

function editableText(bytes: Uint8Array): string | undefined {
  try {
    return bytes.length <= MOST_EDITED_BYTES ? decodeText(bytes) : undefined;
  } catch (error) {
    if (error instanceof PolymatError) return undefined;
    throw error;
  }
}

/** The refusal of a table of measurements ends by naming the command that takes it. */
function betterCommand(job: Job): string | undefined {
  try {
    readJob(job);
    return undefined;
  } catch (error) {
    const { message } = problemOf(error);
    return registry.commands.find(({ name }) => message.endsWith(` with ${name}.`))?.name;
  }
}
