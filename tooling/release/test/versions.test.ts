import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative } from 'node:path';
import getReleasePlan from '@changesets/get-release-plan';
import { expect, it, onTestFinished } from 'vitest';
import { manifestPaths } from '../align-ranges.js';
import { publicPackages, ROOT } from '../workspace.js';

const CORE = '@polymat/poly-core';
const CLI = '@polymat/cli';
const PACKAGES = publicPackages();
const NAMES = PACKAGES.map(({ manifest }) => manifest.name);
const BUNDLED = PACKAGES.filter(({ folder }) => basename(dirname(folder)) === 'packages');

/** A copy of the real manifests, with one changeset. */
function workspaceWith(name: string, type: string) {
  const copy = mkdtempSync(join(tmpdir(), 'polymat-versions-'));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  const manifests = manifestPaths(ROOT).map((path) => relative(ROOT, path));
  for (const file of [
    'package.json',
    'pnpm-workspace.yaml',
    '.changeset/config.json',
    ...manifests,
  ]) {
    cpSync(join(ROOT, file), join(copy, file));
  }
  writeFileSync(join(copy, '.changeset/one.md'), `---\n'${name}': ${type}\n---\n\nA change.\n`);
  return copy;
}

async function bumpsIn(root: string) {
  const { releases } = await getReleasePlan(root);
  return Object.fromEntries(releases.map(({ name, type }) => [name, type]));
}

/** Every plugin must ask for the core of this workspace or a later one, of the same major. */
function expectPresentFloors(root: string) {
  const manifests = manifestPaths(root).map((path) => JSON.parse(readFileSync(path, 'utf8')));
  const rangeFrom = (name: string) => {
    const { version } = manifests.find((manifest) => manifest.name === name);
    return `>=${version} <${Number(version.split('.')[0]) + 1}`;
  };
  const outsiders = manifests.filter(({ name }) => !NAMES.includes(name));
  expect(outsiders.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['polymat-quadratic', 'polymat-plugin-template']),
  );
  for (const { name, devDependencies } of outsiders) {
    expect(devDependencies['@polymat/test-kit'], name).toBe(rangeFrom('@polymat/test-kit'));
  }
  for (const { name, peerDependencies } of manifests) {
    if (name === CORE || name === CLI) continue;
    const protocol = NAMES.includes(name) ? 'workspace:' : '';
    expect(peerDependencies[CORE], name).toBe(protocol + rangeFrom(CORE));
  }
}

const allOthers = (type: string) => Object.fromEntries(NAMES.map((name) => [name, type]));

it.each(['patch', 'minor'])('a %s of the core is a patch of all the others', async (type) => {
  expect(await bumpsIn(workspaceWith(CORE, type))).toEqual({ ...allOthers('patch'), [CORE]: type });
});

it('a major of the core is a major of its plugins', async () => {
  expect(await bumpsIn(workspaceWith(CORE, 'major'))).toEqual({
    ...allOthers('major'),
    [CLI]: 'patch',
  });
});

it.each(BUNDLED)('a patch of $manifest.name releases the CLI', async ({ manifest }) => {
  expect(await bumpsIn(workspaceWith(manifest.name, 'patch'))).toMatchObject({ [CLI]: 'patch' });
});

it('the floor of each peer range is the present core', () => expectPresentFloors(ROOT));

it.each(['patch', 'minor', 'major'])('the floors follow a %s of the core', (type) => {
  const cwd = workspaceWith(CORE, type);
  execFileSync(process.execPath, [join(ROOT, 'tooling/release/version.js')], { cwd });
  const coreIn = (root: string) =>
    publicPackages(root).find(({ manifest }) => manifest.name === CORE);
  expect(coreIn(cwd)?.manifest.version).not.toBe(coreIn(ROOT)?.manifest.version);
  expectPresentFloors(cwd);
});
