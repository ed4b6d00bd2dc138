import type { Pass } from '../pass.js';
import { Aligned, type Track } from '../track.js';
import { Cycled } from './cycle.js';

class Reversed extends Aligned {
  override first(): unknown {
    return this.source.last();
  }

  override last(): unknown {
    return this.source.first();
  }

  override next(position: unknown): unknown {
    return this.source.prev(position);
  }

  override prev(position: unknown): unknown {
    return this.source.next(position);
  }

  override jump(position: unknown, steps: number): unknown {
    return this.source.jump(position, -steps);
  }

  override index(position: unknown): number {
    return this.source.size() - 1 - this.source.index(position);
  }

  override pass(): Pass {
    return this.source.backwardPass() ?? super.pass();
  }

  override backwardPass(): Pass {
    return this.source.pass();
  }
}

export function reversed(source: Track): Track {
  if (source instanceof Cycled) return new Cycled(reversed(source.source));
  source.checkFinite();
  return new Reversed(source);
}
