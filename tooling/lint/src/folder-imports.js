import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { specifiersIn } from './specifiers.js';

/**
 * A folder is its path from the package, as in `['src', 'checks']`.
 * @typedef {{ root: string, name: string }} Package
 * @typedef {{ from: string[], to: string[], start: number, end: number }} FolderImport
 */

const SOURCE = /\.[cm]?[jt]sx?$/;
const TEST_OR_FIXTURE = /\.(test|peer|fixtures)\.\w+$/;

/** @type {(file: string) => boolean} */
const isSource = (file) => SOURCE.test(file) && !TEST_OR_FIXTURE.test(file);

/**
 * The package whose `src` holds the file. Tests and fixtures have none: they may import anything.
 * @param {string} file
 * @returns {Package | undefined}
 */
export function packageOfSource(file) {
  if (!isSource(file)) return undefined;
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    const manifest = join(folder, '..', 'package.json');
    if (basename(folder) === 'src' && existsSync(manifest)) {
      return { root: dirname(folder), name: JSON.parse(readFileSync(manifest, 'utf8')).name };
    }
  }
  return undefined;
}

/**
 * The folder that a specifier leads to, unless it names another package.
 * @type {(owner: Package, file: string, specifier: string) => string | undefined}
 */
function importedFolder({ root, name }, file, specifier) {
  // The entry `name/x` is `src/x/index.ts`.
  if (`${specifier}/`.startsWith(`${name}/`))
    return join(root, 'src', specifier.slice(name.length));
  if (!specifier.startsWith('.')) return undefined;
  const path = resolve(dirname(file), specifier);
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ? path : dirname(path);
}

/**
 * The imports of one source that stay inside `src`.
 * @type {(owner: Package, file: string, source: string) => FolderImport[]}
 */
export function folderImports(owner, file, source) {
  const inPackage = (/** @type {string} */ folder) => relative(owner.root, folder).split(sep);
  const from = inPackage(dirname(file));
  return specifiersIn(file, source).flatMap(({ text, start, end }) => {
    const folder = importedFolder(owner, file, text);
    const to = folder ? inPackage(folder) : [];
    return to[0] === 'src' ? [{ from, to, start, end }] : [];
  });
}

/** @type {Map<string, { stamp: string, imports: FolderImport[] }>} */
const parsed = new Map();

/**
 * An editor keeps ESLint running, so a file is parsed again once it has changed.
 * @type {(owner: Package, file: string) => FolderImport[]}
 */
function importsOnDisk(owner, file) {
  const status = statSync(file, { throwIfNoEntry: false });
  if (!status?.isFile()) return [];
  const stamp = `${status.ctimeMs} ${status.size}`;
  if (parsed.get(file)?.stamp !== stamp) {
    parsed.set(file, { stamp, imports: folderImports(owner, file, readFileSync(file, 'utf8')) });
  }
  return parsed.get(file).imports;
}

/**
 * The imports of all the other sources of the package, as they are on disk.
 * @type {(owner: Package, file: string) => FolderImport[]}
 */
export function importsOfOthers(owner, file) {
  const sources = join(owner.root, 'src');
  return readdirSync(sources, { recursive: true })
    .filter(isSource)
    .map((path) => join(sources, path))
    .filter((other) => other !== file)
    .flatMap((other) => importsOnDisk(owner, other));
}

/**
 * The place of an import, as ESLint reports it.
 * @param {import('eslint').SourceCode} sourceCode
 * @param {FolderImport} folderImport
 * @returns {import('eslint').AST.SourceLocation}
 */
export function locationOf(sourceCode, { start, end }) {
  return { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) };
}
