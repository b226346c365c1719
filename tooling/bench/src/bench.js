// Prints a Markdown table for each workload. Usage: npm run bench [-- WORKLOAD ...]
import { cpus } from 'node:os';
import { kernelsInUse } from '@polymat/poly-core';
import { isInstalled, measurePeer, measurePolymat } from './programs.js';
import { WORKLOADS } from './workloads.js';

const OWN_SECONDS = 120;
const RIVAL_SECONDS = 15;

const rounded = (number) => String(Number(number.toPrecision(2)));
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

/** The columns beside polymat's own. */
function rivalsOf({ peer, request, sizes }) {
  const generic = (given) => ({ ...given, field: `generic:${given.field ?? 'Q'}` });
  const rivals = [];
  if (request(sizes[0]).field !== 'R') {
    const measure = (given) => measurePolymat(generic(given), RIVAL_SECONDS)?.compute;
    rivals.push({ name: 'generic engine', measure });
  }
  if (peer && isInstalled(peer)) {
    rivals.push({ name: peer.name, measure: (given) => measurePeer(peer, given, RIVAL_SECONDS) });
  }
  return rivals;
}

function printTable(workload) {
  const rivals = rivalsOf(workload);
  const outpaced = new Set();
  const header = [
    'n',
    'compute, s',
    'checks, s',
    'peak MB',
    ...rivals.map(({ name }) => `${name}, s`),
  ];
  console.log(`\n### ${workload.title}\n`);
  printRow(header);
  printRow(header.map(() => '--:'));
  for (const size of workload.sizes) {
    const request = workload.request(size);
    const own = measurePolymat(request, OWN_SECONDS);
    if (!own) throw new Error(`${workload.name} gave no answer at n = ${size}.`);
    const others = rivals.map((rival) => {
      const seconds = outpaced.has(rival) ? undefined : rival.measure(request);
      if (seconds === undefined) outpaced.add(rival);
      return seconds === undefined ? '–' : rounded(seconds);
    });
    printRow([
      size,
      rounded(own.compute),
      rounded(own.verify),
      Math.round(own.megabytes),
      ...others,
    ]);
  }
}

const names = process.argv.slice(2);
const unknown = names.find((name) => !WORKLOADS.some((workload) => workload.name === name));
if (unknown) {
  console.error(
    `There is no ${unknown}. There are: ${WORKLOADS.map(({ name }) => name).join(', ')}.`,
  );
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, Node ${process.versions.node}, ${kernelsInUse()} kernels.`);
console.log(`A dash is no answer within ${RIVAL_SECONDS} s.`);
WORKLOADS.filter(({ name }) => names.length === 0 || names.includes(name)).forEach(printTable);
