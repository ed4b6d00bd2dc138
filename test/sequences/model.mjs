/**
 * A sequence as an array of boxes, which states the rules for cursors and iterators directly.
 * A cursor is a box and the `life` that it had; an iterator is the index of the next box.
 */
export class Model {
  boxes = [];
  iterators = [];

  constructor(kind) {
    this.kind = kind;
  }

  get values() {
    return this.boxes.map(({ value }) => value);
  }

  get size() {
    return this.boxes.length;
  }

  insert(index, values, { asFront = false } = {}) {
    const boxes = values.map((value) => ({ value, life: 0 }));
    if (boxes.length > 0 && index < this.size && !(index === 0 && this.kind === 'Deque')) {
      this.#disturb(index);
    }
    this.#insertBoxes(index, boxes, asFront && this.kind === 'Deque');
  }

  erase(from, to) {
    if (from === to) return [];
    if (to < this.size && !(from === 0 && this.kind === 'Deque')) this.#disturb(from);
    const boxes = this.#takeBoxes(from, to);
    for (const box of boxes) box.life++;
    return boxes.map(({ value }) => value);
  }

  /** Runs at the ends go first, as single erases there would. */
  eraseWhere(isDoomed) {
    const doomed = new Set(this.boxes.filter(({ value }, index) => isDoomed(value, index)));
    while (doomed.has(this.boxes.at(-1))) this.erase(this.size - 1, this.size);
    for (let index = 0; index < this.size;) {
      if (doomed.has(this.boxes[index])) this.erase(index, index + 1);
      else index++;
    }
    return doomed.size;
  }

  /** A list's splice within itself. */
  move(at, from, to) {
    if (at === from || at === to) return;
    const boxes = this.#takeBoxes(from, to);
    this.#insertBoxes(at > from ? at - boxes.length : at, boxes, false);
  }

  reorder(arrange) {
    const visited = this.iterators.map(({ next }) => this.boxes[next - 1]);
    this.#disturb(0);
    arrange(this.boxes);
    if (this.kind !== 'List') return;
    this.iterators.forEach((iterator, i) => (iterator.next = this.boxes.indexOf(visited[i]) + 1));
  }

  #disturb(index) {
    if (this.kind === 'List') return;
    for (const box of this.boxes.slice(this.kind === 'Deque' ? 0 : index)) box.life++;
  }

  #insertBoxes(index, boxes, isBehindAll) {
    this.boxes.splice(index, 0, ...boxes);
    this.#moveIterators((next) => (next > index || isBehindAll ? next + boxes.length : next));
  }

  #takeBoxes(from, to) {
    this.#moveIterators((next) => (next > from ? Math.max(from, next - (to - from)) : next));
    return this.boxes.splice(from, to - from);
  }

  #moveIterators(move) {
    if (this.kind === 'Vector') return;
    for (const iterator of this.iterators) iterator.next = move(iterator.next);
  }
}
