import { inspect, type InspectOptionsStylized } from 'node:util';
import { defineMethod } from './builtins.js';
import type { Cursor } from './cursors/types.js';

/** The containers being printed, so that one that holds itself ends. */
const underWay = new Set<object>();

export interface Printable {
  readonly name: string;
  readonly size: number;
  readonly elements: Iterable<unknown>;
  /** Whether the elements are `[key, value]` pairs. */
  readonly pairs: boolean;
}

function printElements(printable: Printable, options: InspectOptionsStylized): string[] {
  const limit = options.maxArrayLength ?? Infinity;
  const parts: string[] = [];
  for (const element of printable.elements) {
    if (parts.length >= limit) break;
    const items = printable.pairs ? (element as unknown[]) : [element];
    parts.push(items.map((item) => inspect(item, options)).join(' => '));
  }
  const more = printable.size - parts.length;
  if (more > 0) parts.push(`... ${more} more item${more === 1 ? '' : 's'}`);
  return parts;
}

/** Prints a container as Node prints a `Map` or a `Set`. */
export function printContainer(
  container: object,
  printable: Printable,
  depth: number | null,
  options: InspectOptionsStylized,
): string {
  if (underWay.has(container)) return options.stylize('[Circular]', 'special');
  if (depth !== null && depth < 0) return options.stylize(`[${printable.name}]`, 'special');
  const heading = `${printable.name}(${printable.size})`;
  underWay.add(container);
  try {
    const parts = printElements(printable, {
      ...options,
      depth: depth === null ? null : depth - 1,
    });
    if (parts.length === 0) return `${heading} {}`;
    const line = `${heading} { ${parts.join(', ')} }`;
    // eslint-disable-next-line no-control-regex -- colours take no room
    const width = line.replace(/\u001b\[\d+m/g, '').length;
    const fits = options.compact !== false && width <= (options.breakLength ?? 80);
    if (fits && !line.includes('\n')) return line;
    return `${heading} {\n  ${parts.join(',\n').replaceAll('\n', '\n  ')}\n}`;
  } finally {
    underWay.delete(container);
  }
}

/** Makes cursors print as `Cursor { current: 1 }`, or say why they have no element. */
export function printAsCursor(prototype: Cursor<unknown>): void {
  defineMethod(prototype, inspect.custom, function (this: Cursor<unknown>) {
    const shown = new (class Cursor {})(); // for its name
    if (!this.valid) return Object.assign(shown, { valid: false });
    return Object.assign(shown, this.atEnd ? { atEnd: true } : { current: this.current });
  });
}
