import type { Progress } from '@polymat/poly-core';
import type { Call, Reply } from '../protocol/protocol.js';
import { problemOf } from '../service/problem.js';
import { createService } from '../service/service.js';

const MILLISECONDS_BETWEEN_REPORTS = 100;

let lastReport = 0;

function reply(message: Reply): void {
  postMessage(message);
}

function report(progress: Progress): void {
  if (Date.now() - lastReport < MILLISECONDS_BETWEEN_REPORTS) return;
  lastReport = Date.now();
  reply({ progress });
}

const service = createService(report);

addEventListener('message', ({ data: { method, parameters } }: MessageEvent<Call>) => {
  try {
    reply({ value: Reflect.apply(service[method], service, parameters) });
  } catch (error) {
    reply({ problem: problemOf(error) });
  }
});
