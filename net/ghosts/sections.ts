/**
 * A section is a part of an object's state that is sent by itself when it changes. A class names its sections, and each
 * gets one bit of the object's dirty mask:
 *
 *     static override readonly sections = addSections(SceneObject.sections, 'Charge');
 */
export type Sections<Name extends string = string> = Readonly<Record<Name, number>>;

/** Sections use the bits below this. The values of scripts' `replicatedFields` share the bits from here on. */
export const FIRST_SHARED_VALUE_BIT = 24;
export const SHARED_VALUE_BITS = 6;
export const SHARED_VALUES = (2 ** SHARED_VALUE_BITS - 1) << FIRST_SHARED_VALUE_BIT;

export const EVERYTHING = -1;

/**
 * Returns a parent class's sections, plus new ones with the next free bits. Demos store the names, so never rename one.
 */
export function addSections<Inherited extends Sections, const Name extends string>(
  inherited: Inherited,
  ...names: Name[]
): Inherited & Sections<Name> {
  const all = [...Object.keys(inherited), ...names];
  const twin = all.find((name, index) => all.indexOf(name) !== index);
  if (twin !== undefined) throw new Error(`there is a section named ${twin} already`);
  if (all.length > FIRST_SHARED_VALUE_BIT)
    throw new Error(`a class can have ${FIRST_SHARED_VALUE_BIT} sections at most`);
  return Object.freeze(Object.fromEntries(all.map((name, bit) => [name, 1 << bit]))) as Inherited & Sections<Name>;
}

/** A class may pass `wire.section` a mask that it has not named. The mask's number then serves as the name. */
export function nameOfSection(sections: Sections, mask: number): string {
  for (const name in sections) if (sections[name] === mask) return name;
  return `#${mask}`;
}

/**
 * What every net object has:
 * - `Initial` is set only for a new ghost.
 * - `Fields` has the fields that are tagged `replicated`.
 * - `Motion` is the one section that may be coded against what the client is known to have. See `MotionBoard`.
 * - `SharedFields` has the names and values of the dynamic fields that scripts have asked to be sent.
 */
export const NetMask = addSections({}, 'Initial', 'Fields', 'Motion', 'SharedFields');
