import { execute, type Context, type Random } from '@polymat/poly-core';
import { Fault, methodsOf, registry, resultOrRefusal } from './questions/ask.js';
import { pick } from './questions/draw.js';
import { largeRequest } from './questions/large-requests.js';

/** The longest that work may go without polling its context, in CPU time. */
const LONGEST_SILENCE_SECONDS = 1;
const WATCHED_SECONDS = 0.5;

const KINDS = [
  { field: 'Q', sizes: [10, 30, 100, 300] },
  { field: 'Q(i)', sizes: [10, 30, 100] },
  { field: 'GF(101)', sizes: [100, 300] },
  { field: 'GF(2305843009213693951)', sizes: [30, 100, 300] },
  { field: 'R', sizes: [30, 100, 300] },
  { field: 'Q', sizes: [4, 8, 16], parameters: ['a', 'b', 'c', 'd'] },
];

function cpuSeconds(): number {
  return process.cpuUsage().user / 1e6;
}

/** A large request reports progress all along, and stops once it is cancelled. */
export function longWork(random: Random): void {
  const { name: command } = pick(random, registry.commands);
  const { field, sizes, parameters } = pick(random, KINDS);
  const [size, method] = [pick(random, sizes), pick(random, methodsOf(command))];
  const request = { ...largeRequest(random, command, size, parameters), field, method };

  const signal = { aborted: false };
  const started = cpuSeconds();
  let last = { stage: 'the start', at: started };
  let longest = { after: last.stage, seconds: 0 };
  const onProgress: Context['onProgress'] = ({ stage }) => {
    const at = cpuSeconds();
    if (at - last.at > longest.seconds) longest = { after: last.stage, seconds: at - last.at };
    last = { stage, at };
    signal.aborted = at - started > WATCHED_SECONDS;
  };
  const evidence = { command, method, field, size, parameters };
  resultOrRefusal(evidence, () => execute(registry, command, request, {}, { signal, onProgress }));
  onProgress({ stage: 'the end', done: 0 });
  if (longest.seconds > LONGEST_SILENCE_SECONDS) {
    throw new Fault(`No poll for ${longest.seconds.toFixed(1)} s after ${longest.after}`, evidence);
  }
}
