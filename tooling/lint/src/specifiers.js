import ts from 'typescript';

/**
 * The name of an imported module, and its place in the text.
 * @typedef {{ text: string, start: number, end: number }} Specifier
 */

/**
 * @param {ts.Node} node
 * @returns {ts.Node | undefined}
 */
function moduleNamedBy(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isJSDocImportTag(node)) {
    return node.moduleSpecifier;
  }
  if (ts.isImportTypeNode(node)) return node.argument.literal;
  const isDynamic =
    ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  return isDynamic ? node.arguments[0] : undefined;
}

/**
 * Every module that a source names: in imports, re-exports, `import()` and types.
 * @param {string} file
 * @param {string} source
 * @returns {Specifier[]}
 */
export function specifiersIn(file, source) {
  const tree = ts.createSourceFile(file, source, ts.ScriptTarget.Latest);
  const specifiers = [];
  const visit = (/** @type {ts.Node} */ node) => {
    const name = moduleNamedBy(node);
    if (name && ts.isStringLiteralLike(name)) {
      specifiers.push({ text: name.text, start: name.getStart(tree), end: name.end });
    }
    node.jsDoc?.forEach(visit);
    ts.forEachChild(node, visit);
  };
  visit(tree);
  return specifiers;
}
