/** Tells whether an object has some interface, such as `isLightSource`. */
export type TypeGuard<Kind> = (object: object) => object is object & Kind;

/** A set of objects that also keeps, for each type guard it is asked about, the subset that passes the guard. */
export class ObjectIndex<Member extends object> {
  private readonly all = new Set<Member>();
  private readonly subsets = new Map<TypeGuard<unknown>, Set<Member>>();

  add(object: Member): void {
    this.all.add(object);
    for (const [guard, subset] of this.subsets) if (guard(object)) subset.add(object);
  }

  delete(object: Member): void {
    this.all.delete(object);
    for (const subset of this.subsets.values()) subset.delete(object);
  }

  /**
   * The members that pass `guard`, in the order in which they were added. The set is live, so ask once and keep it.
   * Each member is tested only once, so the guard must depend on an object's class and not on its state.
   */
  matching<Kind>(guard: TypeGuard<Kind>): ReadonlySet<Member & Kind> {
    const subset = this.subsets.get(guard) ?? new Set([...this.all].filter(guard));
    this.subsets.set(guard, subset);
    return subset as Set<Member & Kind>;
  }
}
