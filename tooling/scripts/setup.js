// Installs and builds whatever is out of date. It needs only Node and npm, and leaves standard
// output to the command that follows.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const MODULES = join(ROOT, 'node_modules');

/** @type {(command: string) => number} */
function statusOf(command) {
  const env = {
    ...process.env,
    PATH: join(MODULES, '.bin') + delimiter + process.env.PATH,
    TURBO_TELEMETRY_DISABLED: '1',
  };
  const { status } = spawnSync(command, { cwd: ROOT, env, shell: true, stdio: ['ignore', 2, 2] });
  return status ?? 1;
}

/** @type {(command: string) => void} */
function run(command) {
  const status = statusOf(command);
  if (status === 0) return;
  console.error(`Set-up failed at: ${command}`);
  process.exit(status);
}

/**
 * The declarations are for editors, and no program needs them to run. So the types are not checked,
 * which is also quicker, and a failure stops nothing.
 */
function writeDeclarations() {
  const command = 'turbo run types --only --continue=always --output-logs=errors-only -- --noCheck';
  if (statusOf(command) !== 0) console.error('polymat: some type declarations may be out of date.');
}

/** Does the work unless it has succeeded before on the same state. */
function runOnce(step, describeState, work) {
  const stamp = join(MODULES, `.polymat-${step}`);
  const digest = () => createHash('sha256').update(describeState()).digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest()) return;
  console.error(`polymat: ${step}…`);
  work();
  writeFileSync(stamp, digest());
}

/** The name and the time of last change of every source and every built file. */
function listFiles(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name === 'node_modules' || entry.name.startsWith('.')) return [];
    return entry.isDirectory() ? listFiles(path) : [`${path} ${statSync(path).mtimeMs}`];
  });
}

const { packageManager } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

runOnce(
  'installing',
  () => readFileSync(join(ROOT, 'pnpm-lock.yaml')),
  () =>
    run(`npx --yes ${packageManager} install --frozen-lockfile --config.confirmModulesPurge=false`),
);
runOnce(
  'building',
  () =>
    ['packages', 'apps', 'tooling'].flatMap((folder) => listFiles(join(ROOT, folder))).join('\n'),
  () => {
    run('turbo run build --output-logs=errors-only');
    writeDeclarations();
  },
);
