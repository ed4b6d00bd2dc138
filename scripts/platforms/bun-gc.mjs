// Preloaded into `bun test`, which ignores --expose-gc.
Object.assign(globalThis, { gc: () => Reflect.get(globalThis, 'Bun').gc(true) });
