import assert from 'node:assert/strict';

/** Counts the calls of the functions that it has wrapped. */
export class Meter {
  #calls = 0;

  wrap(callback) {
    return (...parameters) => {
      this.#calls++;
      return callback(...parameters);
    };
  }

  /** The result of `work`, which may make at most `most` calls. */
  within(most, work) {
    this.#calls = 0;
    const result = work();
    assert.ok(this.#calls <= most, `made ${this.#calls} calls, where ${most} would do`);
    return result;
  }
}
