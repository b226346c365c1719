import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { publicPackages, ROOT } from '../workspace.js';
import { ANALYZE, outside, shell } from './outside.fixtures.js';

const VERDACCIO = 'verdaccio@6.1.6';
const { home, emptyProject } = outside();

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts an empty registry on this machine, and returns the `.npmrc` that sends our scope to it. */
async function startRegistry() {
  const folder = emptyProject('registry');
  const address = `127.0.0.1:${await freePort()}`;
  const packages = { '@polymat/*': { access: '$all', publish: '$all' } };
  const config = { storage: 'storage', listen: address, max_body_size: '50mb', packages };
  writeFileSync(join(folder, 'config.yaml'), JSON.stringify(config));
  await shell(`npm install ${VERDACCIO}`, folder);

  const words = ['node_modules/verdaccio/bin/verdaccio', '--config', 'config.yaml'];
  const server = spawn(process.execPath, words, { cwd: folder, stdio: 'ignore' });
  onTestFinished(() => void server.kill());
  await vi.waitFor(() => fetch(`http://${address}/-/ping`), { timeout: 60_000, interval: 200 });
  return `@polymat:registry=http://${address}/\n//${address}/:_authToken=anonymous\n`;
}

/** A copy of the built workspace, whose only changeset is a patch of the named package. */
async function workspaceWithPatch(name: string) {
  const copy = join(home, 'workspace');
  const filter = (path: string) => !['node_modules', '.git', '.turbo'].includes(basename(path));
  cpSync(ROOT, copy, { recursive: true, filter });
  const changesets = join(copy, '.changeset');
  for (const file of readdirSync(changesets)) {
    if (file.endsWith('.md')) rmSync(join(changesets, file));
  }
  writeFileSync(join(changesets, 'patch.md'), `---\n'${name}': patch\n---\n\nA correction.\n`);
  await shell('pnpm install --frozen-lockfile --prefer-offline', copy, { tools: true });
  return copy;
}

it('a changeset bumps one plugin and its dependents, which install from a registry', async () => {
  const copy = await workspaceWithPatch('@polymat/pinverse');
  await shell('npm run release:version', copy);
  const before = publicPackages().map(({ manifest }) => manifest);
  const after = publicPackages(copy).map(({ manifest }) => manifest);
  const bumped = after.filter(({ version }, k) => version !== before[k].version);
  expect(bumped.map(({ name }) => name)).toEqual(
    ['formats', 'pinverse', 'report', 'cli'].map((name) => `@polymat/${name}`),
  );

  const npmrc = await startRegistry();
  const project = emptyProject('from-registry');
  for (const folder of [copy, project]) writeFileSync(join(folder, '.npmrc'), npmrc);
  await shell('pnpm -r publish --no-git-checks', copy, { tools: true });
  await shell('npm install --prefer-online @polymat/cli', project);
  expect(await shell('npm ls @polymat/pinverse', project)).toContain(bumped[1].version);
  const peers = await shell('npm view @polymat/pinverse peerDependencies --json', project);
  const core = after.find(({ name }) => name === '@polymat/poly-core').version;
  expect(JSON.parse(peers)).toEqual({
    '@polymat/poly-core': `>=${core} <${Number.parseInt(core) + 1}`,
  });
  expect(JSON.parse(await shell(ANALYZE, project)).result.degree).toBe(3);
}, 600_000);
