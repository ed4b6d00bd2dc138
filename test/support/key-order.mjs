// The natural order of keys, written from its description and sharing nothing with the library.
import { types } from 'node:util';

const kindsInOrder = ['null', 'boolean', 'number', 'bigint', 'date', 'string', 'bytes', 'array'];

function kindOf(key) {
  if (typeof key !== 'object') return typeof key;
  if (key === null) return 'null';
  if (Array.isArray(key)) return 'array';
  return types.isDate(key) ? 'date' : 'bytes';
}

function sign(a, b) {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

export function referenceCompare(a, b) {
  const kind = kindOf(a);
  if (kind !== kindOf(b)) return sign(kindsInOrder.indexOf(kind), kindsInOrder.indexOf(kindOf(b)));
  if (kind === 'number') return sign(Number.isNaN(a), Number.isNaN(b)) || sign(a, b);
  if (kind === 'bytes') return Buffer.compare(a, b);
  if (kind !== 'array') return sign(a, b);
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const order = referenceCompare(a[i], b[i]);
    if (order !== 0) return order;
  }
  return sign(a.length, b.length);
}

/** The order under `fields`, which only two arrays can tell from the natural one. */
export function compareFields(a, b, fields = []) {
  if (!Array.isArray(a) || !Array.isArray(b)) return referenceCompare(a, b);
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const order = referenceCompare(a[i], b[i]);
    if (order !== 0) return fields[i] === 'desc' ? -order : order;
  }
  return sign(a.length, b.length);
}

export function canBePrefix(key) {
  return ['string', 'bytes', 'array'].includes(kindOf(key));
}

export function hasPrefix(key, prefix) {
  if (kindOf(key) !== kindOf(prefix)) return false;
  return referenceCompare(key.slice(0, prefix.length), prefix) === 0;
}

/** The form in which a stored key comes back. */
export function canonical(key) {
  if (key === 0) return 0;
  if (kindOf(key) === 'bytes') return Buffer.from(key);
  return kindOf(key) === 'array' ? key.map(canonical) : key;
}
