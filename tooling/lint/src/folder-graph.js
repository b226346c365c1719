/**
 * @typedef {import('./folder-imports.js').FolderImport} FolderImport
 * @typedef {Map<string, Set<string>>} Graph
 */

/**
 * The edges of an import, in two graphs that share no node. In one a node is a folder's own files,
 * as `src/a`. In the other it is a folder with all below it, as `src/a/**`, and edges join siblings.
 * @type {(folderImport: FolderImport) => [string, string][]}
 */
function edgesOf({ from, to }) {
  const exact = [from.join('/'), to.join('/')];
  if (exact[0] === exact[1]) return [];
  const depth = from.findIndex((name, k) => name !== to[k]);
  const isNested = depth === -1 || depth === to.length;
  if (isNested) return [exact];
  return [exact, [from, to].map((folder) => [...folder.slice(0, depth + 1), '**'].join('/'))];
}

/** @type {(imports: FolderImport[]) => Graph} */
export function folderGraph(imports) {
  const graph = new Map();
  for (const [from, to] of imports.flatMap(edgesOf)) {
    graph.set(from, (graph.get(from) ?? new Set()).add(to));
  }
  return graph;
}

/**
 * Breadth-first search.
 * @type {(graph: Graph, start: string, goal: string) => string[] | undefined}
 */
function shortestPath(graph, start, goal) {
  const paths = new Map([[start, [start]]]);
  for (const [node, path] of paths) {
    if (node === goal) return path;
    for (const next of graph.get(node) ?? []) {
      if (!paths.has(next)) paths.set(next, [...path, next]);
    }
  }
  return undefined;
}

/**
 * A shortest cycle that starts with this import, if there is one.
 * @type {(graph: Graph, folderImport: FolderImport) => string[] | undefined}
 */
export function cycleThrough(graph, folderImport) {
  for (const [from, to] of edgesOf(folderImport)) {
    const wayBack = shortestPath(graph, to, from);
    if (wayBack) return [from, ...wayBack];
  }
  return undefined;
}
