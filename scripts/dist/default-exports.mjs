// `require` of an entry point that has a default export gives that export itself, carrying
// `default` and the named exports.
import ts from 'typescript';

/** Ends such an entry point's CommonJS bundle. */
export const defaultAsModule = `
module.exports = Object.defineProperty(Object.assign(exports.default, exports), '__esModule', { value: true });
`;

/**
 * The two declaration files of an entry point, if it has a default export. Such an entry point
 * lists its exports by name. One with others beside the default is a map class.
 * @param {string} name its name in dist/
 * @param {string} module its module in lib/
 * @param {string} text what tsc declared for that module
 * @returns {{ required: string, imported: string } | undefined}
 */
export function declareDefault(name, module, text) {
  const names = ts
    .createSourceFile('entry.d.ts', text, ts.ScriptTarget.Latest)
    .statements.filter(ts.isExportDeclaration)
    .flatMap(({ exportClause: list }) => (list && ts.isNamedExports(list) ? list.elements : []))
    .map((element) => element.name.text);
  if (!names.includes('default')) return undefined;

  const from = `'./types/${module}.js'`;
  const named = names.filter((exported) => exported !== 'default').join(', ');
  const entry =
    named === ''
      ? ['declare const entry: typeof Default & { default: typeof Default };']
      : [
          `import { ${named} } from ${from};`,
          'declare class entry<K = any, V = any> extends Default<K, V> {}',
          `declare namespace entry {\n  export { entry as default, ${named} };\n}`,
        ];
  return {
    required: [`import Default from ${from};`, ...entry, 'export = entry;\n'].join('\n'),
    imported: `import entry from './${name}.js';\nexport default entry;\nexport * from ${from};\n`,
  };
}
