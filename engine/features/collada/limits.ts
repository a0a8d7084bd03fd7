/** Limits on one model. A small file can describe a huge model, by instancing one part many times. */
export const LIMITS = {
  bytes: 200_000_000,
  tags: 1_000_000,
  depth: 256,
  /** Characters between two tags, except in lists of values. */
  text: 1_000_000,
  nodes: 20_000,
  triangles: 4_000_000,
  keys: 2_000_000,
  steps: 50_000_000,
};

type Counted = Exclude<keyof typeof LIMITS, 'depth' | 'text'>;

const UNITS: Readonly<Record<Counted, string>> = {
  bytes: 'bytes',
  tags: 'XML tags',
  nodes: 'nodes',
  triangles: 'triangles',
  keys: 'animation keys',
  steps: 'references and values to work through',
};

export class Budget {
  private readonly left = { ...LIMITS };

  /**
   * Charges work to the budget. Call this before doing the work.
   * @throws Error
   */
  spend(what: Counted, count: number): void {
    this.left[what] -= count;
    if (!(this.left[what] >= 0)) throw new Error(`it has more than ${LIMITS[what]} ${UNITS[what]}`);
  }
}
