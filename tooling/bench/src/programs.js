import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const MEASURE = fileURLToPath(new URL('measure.js', import.meta.url));

/** For each peer, its command and the script that prints the seconds of a job. */
const PEERS = {
  'PARI/GP': {
    command: ['gp', '-qf', '-s', '1G', '-D', 'nbthreads=1'],
    script: (data, job) => `${data}\nt = getabstime(); ${job}; print((getabstime() - t) / 1000.)`,
  },
  Octave: {
    command: ['octave-cli', '-qf'],
    script: (data, job) => `pkg load control\n${data}\ntic; ${job}; disp(toc)`,
  },
};

/** The standard output, or `undefined` if the program failed or ran out of time. */
function run([program, ...words], input, seconds) {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
  const options = { input, env, encoding: 'utf8', timeout: 1000 * seconds, killSignal: 'SIGKILL' };
  const { status, stdout } = spawnSync(program, words, options);
  return status === 0 && stdout.trim() !== '' ? stdout : undefined;
}

/** `{ compute, verify, megabytes }` of polymat on a request. */
export function measurePolymat(request, seconds) {
  const output = run([process.execPath, MEASURE], JSON.stringify(request), seconds);
  return output && JSON.parse(output);
}

export function isInstalled({ name }) {
  return run(PEERS[name].command, `${PEERS[name].script('', '1')}\n`, 30) !== undefined;
}

/** The seconds of a peer's job on the matrices of a request. */
export function measurePeer({ name, job }, request, seconds) {
  const data = Object.entries(request)
    .filter(([, value]) => Array.isArray(value))
    .map(([letter, rows]) => `${letter} = [${rows.map((row) => row.join(',')).join(';')}];`);
  const { command, script } = PEERS[name];
  const output = run(command, `${script(data.join('\n'), job)}\n`, seconds);
  return output && Number(output.replaceAll(' ', ''));
}
