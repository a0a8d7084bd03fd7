/** A feature's bindings and the library both apply its mixins, since a program may load either one first. */
const applied = new WeakSet<object>();

/**
 * Gives every object of a class the fields and methods of another class, as a feature does to a class below it.
 * An object's copy of the fields is made on first use and kept beside it, so the class's own objects keep their shape.
 */
export function mixIn<Mixin extends object>(target: { readonly prototype: Mixin }, mixin: new () => Mixin): void {
  if (applied.has(mixin)) return;
  applied.add(mixin);
  const fieldsByOwner = new WeakMap<object, Mixin>();
  const fieldsOf = (owner: object): Mixin => {
    let fields = fieldsByOwner.get(owner);
    if (!fields) fieldsByOwner.set(owner, (fields = new mixin()));
    return fields;
  };
  for (const key of Object.keys(new mixin()))
    Object.defineProperty(target.prototype, key, {
      configurable: true,
      get(this: object): unknown {
        return Reflect.get(fieldsOf(this), key);
      },
      set(this: object, value: unknown): void {
        Reflect.set(fieldsOf(this), key, value);
      },
    });
  for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(mixin.prototype)))
    if (key !== 'constructor') Object.defineProperty(target.prototype, key, descriptor);
}
