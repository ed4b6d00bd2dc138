import { canBePrefix } from '../../support/key-order.mjs';
import { Random } from '../../support/random.mjs';

const plainValues = [undefined, null, true, false, 0, -0, NaN, Infinity, '', 0n];

/** Draws the operands of one step. */
export class Draw extends Random {
  constructor(state, { pair, makeKey, universe }) {
    super(state);
    Object.assign(this, { pair, makeKey, universe });
  }

  /** Mostly short, but at times a good part of the container. */
  length() {
    return this.below(this.oneIn(12) ? this.universe >>> 2 : this.pick([3, 80]));
  }

  freshKey() {
    return this.pair.variant.order.wrap(this.makeKey(this.below(this.universe)));
  }

  /** Equal to the key at `index`, if there is one, but not identical. */
  keyAt(index) {
    const { wrap, unwrap } = this.pair.variant.order;
    const entry = this.pair.model.entries[index];
    return entry === undefined ? this.freshKey() : wrap(unwrap(entry.key));
  }

  key() {
    return this.keyAt(this.below(2 * this.pair.model.size + 1));
  }

  value() {
    const n = this.below(1000);
    return this.pick([n, n / 7, `text ${n}`, { n }, this.pick(plainValues)]);
  }

  bounds() {
    const { order, hasComparator } = this.pair.variant;
    const start = this.below(this.pair.model.size + 1);
    const sortKey = order.unwrap(this.keyAt(start));
    const bounds = {};
    if (!hasComparator && canBePrefix(sortKey) && this.oneIn(3)) {
      bounds.prefix = order.wrap(sortKey.slice(0, sortKey.length - this.below(3)));
    }
    const near = (index) => (this.oneIn(6) ? this.freshKey() : this.keyAt(index));
    for (const name of this.pick([[], ['gt'], ['gte'], ['gte'], ['gt', 'gte']])) {
      bounds[name] = near(start);
    }
    for (const name of this.pick([[], ['lt'], ['lt'], ['lte'], ['lt', 'lte']])) {
      bounds[name] = near(start + this.length());
    }
    return this.pair.variant.turned(bounds);
  }
}
