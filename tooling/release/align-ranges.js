// Writes each range `>=…` on one of our packages as: from its present version, up to its next major.
// A caret would not do: below 1.0.0 a minor leaves it, which changesets answers with a major of every
// plugin. Changesets itself never raises the floor of a peer range, and drops the ceiling at a major.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { publicPackages } from './workspace.js';

const OPEN_RANGE = /"(@polymat\/[\w-]+)": "(workspace:)?>=[^"]*"/g;

/**
 * The manifests of all that is published, and of the plugins that others start from.
 * @type {(root: string) => string[]}
 */
export function manifestPaths(root) {
  const examples = readdirSync(join(root, 'examples')).map((name) => join(root, 'examples', name));
  return [...publicPackages(root).map(({ folder }) => folder), ...examples]
    .map((folder) => join(folder, 'package.json'))
    .filter((path) => existsSync(path))
    .concat(join(root, 'tooling/create-plugin/template/manifest.json'));
}

/** @type {(root: string) => void} */
export function alignRanges(root) {
  const versions = new Map(
    publicPackages(root).map(({ manifest }) => [manifest.name, manifest.version]),
  );
  for (const path of manifestPaths(root)) {
    const aligned = readFileSync(path, 'utf8').replace(OPEN_RANGE, (_, name, protocol = '') => {
      const version = versions.get(name);
      const nextMajor = Number.parseInt(version) + 1;
      return `"${name}": "${protocol}>=${version} <${nextMajor}"`;
    });
    writeFileSync(path, aligned);
  }
}
