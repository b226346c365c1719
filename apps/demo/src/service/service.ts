import { writeOutcome } from '@polymat/formats';
import { execute, PolymatError, type Context, type Outcome } from '@polymat/poly-core';
import { renderFragment, renderHtml, type HtmlOptions } from '@polymat/report/html';
import type { Job } from '../protocol/job.js';
import type { Service } from '../protocol/protocol.js';
import { catalogue } from './catalogue.js';
import { forwardedJob, offersOf } from './forwarding.js';
import { detailOptionsOf } from './options.js';
import { withValuePlaces } from './problem.js';
import { checkJob, openFile, readJob } from './reading.js';
import { registry } from './registry.js';

interface Finished {
  readonly outcome: Outcome;
  readonly options: HtmlOptions;
}

/** All that the page asks of polymat. It needs no browser, so it is tested without one. */
export function createService(onProgress?: Context['onProgress']): Service {
  let latest: Finished | undefined;
  const finished = (): Finished => {
    if (latest) return latest;
    throw new PolymatError('bad-input', 'There is no result. Run the command again.');
  };
  return {
    catalogue,
    open: openFile,
    check: checkJob,
    run(job) {
      latest = undefined;
      latest = finish(job, { onProgress });
      return renderFragment(latest.outcome, latest.options);
    },
    write(format) {
      const { outcome, options } = finished();
      if (format === 'html') return renderHtml(outcome, options);
      return writeOutcome(outcome, format, { digits: options.digits });
    },
    offers: () => offersOf(finished().outcome),
    forward: (part, command) => forwardedJob(finished().outcome, part, command),
  };
}

function finish(job: Job, context: Context): Finished {
  const { request, warnings } = readJob(job, context);
  return withValuePlaces(job, () => {
    const options = { ...detailOptionsOf(job), title: job.fileName };
    const outcome = execute(registry, job.command, request, {}, context);
    return { outcome: { ...outcome, warnings: [...warnings, ...outcome.warnings] }, options };
  });
}
