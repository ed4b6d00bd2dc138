/** Numbers noted one by one. There may be more than an array can hold. */
export class NumberLog<A extends Uint32Array | Float64Array> {
  private items: A;
  private count = 0;

  constructor(private readonly Type: new (length: number) => A) {
    this.items = new Type(8);
  }

  add(number: number): void {
    if (this.count === this.items.length) {
      const grown = new this.Type(2 * this.count);
      grown.set(this.items);
      this.items = grown;
    }
    this.items[this.count++] = number;
  }

  view(): A {
    return this.items.subarray(0, this.count) as A;
  }
}
