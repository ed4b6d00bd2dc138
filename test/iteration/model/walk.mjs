import assert from 'node:assert/strict';

/**
 * One loop over a container, checked at each step against the container's model. It reads nothing
 * but the loop, since any other read could refresh a stale batch and so hide it.
 *
 * A subject has a `model` and `assertPart(part, actual, entry)`. A walker has:
 *   name, part           `part` is what it yields: 'element', 'entry', 'key' or 'value'
 *   iterator or loop     `loop(visit)` calls `visit` with each element
 * and, where they apply:
 *   bounds, isReverse    of its range
 *   slice                the positions in that range between which it stays
 *   erases               `visit` answers true once in so many calls, and `loop` then erases
 *   skips(entry)         whether it passes over an element
 */
export class Walk {
  count = 0;
  isDone = false;
  #last;
  #ends;
  // Where the last element and the final one were, which spares a search while both stay there.
  #lastIndex = -1;
  #finalIndex = -1;
  #final;

  constructor(subject, walker) {
    Object.assign(this, { subject, walker, direction: walker.isReverse ? -1 : 1 });
  }

  #extent() {
    const { model } = this.subject;
    if (this.#ends === undefined) return model.within(this.walker.bounds ?? {});
    if (this.#ends.length === 0) return [0, 0];
    return [model.around(this.#ends[0])[0], model.around(this.#ends[1])[1]];
  }

  #pinSlice() {
    const entries = this.subject.model.entries.slice(...this.#extent());
    if (this.walker.isReverse) entries.reverse();
    const sliced = entries.slice(...this.walker.slice);
    if (this.walker.isReverse) sliced.reverse();
    this.#ends = sliced.length === 0 ? [] : [sliced[0], sliced.at(-1)];
  }

  /** The index in the model of the element whose turn is next, or of where that would be. */
  get nextIndex() {
    const [from, to] = this.#extent();
    const [before, after] = this.#last ? this.subject.model.around(this.#last) : [to, from];
    return this.walker.isReverse ? Math.min(before, to) - 1 : Math.max(after, from);
  }

  #advance() {
    const { entries } = this.subject.model;
    const isSettled =
      this.#lastIndex !== this.#finalIndex &&
      entries[this.#lastIndex] === this.#last &&
      entries[this.#finalIndex] === this.#final;
    if (isSettled) {
      this.#lastIndex += this.direction;
    } else {
      const [from, to] = this.#extent();
      const index = this.nextIndex;
      if (index < from || index >= to) return undefined;
      this.#lastIndex = index;
      this.#finalIndex = this.walker.isReverse ? from : to - 1;
      this.#final = entries[this.#finalIndex];
    }
    return (this.#last = entries[this.#lastIndex]);
  }

  #expect(done, actual) {
    if (this.walker.slice !== undefined && this.#ends === undefined) this.#pinSlice();
    let entry = this.isDone ? undefined : this.#advance();
    while (entry !== undefined && this.walker.skips?.(entry)) entry = this.#advance();
    this.isDone = entry === undefined;
    try {
      assert.equal(done, this.isDone, done ? 'The loop ended early' : 'The loop went on too long');
      if (done) assert.equal(actual, undefined);
      else this.subject.assertPart(this.walker.part, actual, entry);
    } catch (cause) {
      const { name, history = [] } = this.subject;
      const story = [
        `Step ${this.count} of ${this.walker.name} over ${name}`,
        ...history.slice(-4),
      ];
      throw new Error(`${story.join('; ')}: ${cause.message.slice(0, 500)}`, { cause });
    }
    if (!done) this.count++;
  }

  /** Takes up to `steps` elements from an iterator. */
  take(steps) {
    for (let left = steps; left > 0; left--) {
      const { done, value } = this.walker.iterator.next();
      this.#expect(done, value);
      if (done) break;
    }
    return this;
  }

  /** Goes to the end, and calls `pause` before the first step and after each element. */
  run(pause = () => {}) {
    pause(this.count);
    if (this.walker.iterator !== undefined) {
      while (!this.take(1).isDone) pause(this.count);
      return;
    }
    this.walker.loop((actual) => {
      this.#expect(false, actual);
      pause(this.count);
      const { model, random } = this.subject;
      if (!this.walker.erases || !random.oneIn(this.walker.erases)) return false;
      model.remove(...model.around(this.#last));
      return true;
    });
    this.#expect(true, undefined);
  }
}
