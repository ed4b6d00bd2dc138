import { entryPoints } from './scripts/dist/entry-points.mjs';

/** @type {Partial<import('typedoc').TypeDocOptions>} */
export default {
  // The declarations that ship lack whatever is `@internal`, so a mention of it fails to compile.
  entryPoints: Object.values(entryPoints).map((module) => `dist/types/${module}.d.ts`),
  tsconfig: 'tsconfig.docs.json',
  out: 'reference',
  readme: 'none',
  disableSources: true,
  excludeExternals: true,
  treatWarningsAsErrors: true,
  // Our plugin checks for missing comments.
  validation: { invalidLink: true, notDocumented: false },
  // The first shows the types that signatures mention, and that cannot be imported.
  plugin: ['typedoc-plugin-missing-exports', './scripts/typedoc-plugin.mjs'],
  internalModule: 'not exported',
};
