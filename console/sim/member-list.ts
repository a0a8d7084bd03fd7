import { OrderedList, type Listed } from '../base/ordered-list.js';

interface Identified {
  readonly id: number;
}

/** An object's place in a `MemberList`. */
export interface Entry<Item extends Identified = Identified> {
  readonly object: Item;
}

/**
 * A link in the chain of removals from a list, by which cursors correct their indices. The list holds only the newest
 * link, so the chain is garbage as soon as no cursor needs it.
 */
interface Removal {
  readonly index: number;
  next: Removal | undefined;
}

/** The members of a set, in order. */
export class MemberList<Member extends Entry & Listed<Member>> extends OrderedList<Member> {
  /** Undefined until the list has had a cursor. */
  private lastRemoval: Removal | undefined = undefined;

  override remove(member: Member): number {
    const index = super.remove(member);
    if (this.lastRemoval) this.lastRemoval = this.lastRemoval.next = { index, next: undefined };
    return index;
  }

  /** Gives a member another index. Cursors keep theirs, so a loop that moves members still ends. */
  move(member: Member, index: number): void {
    super.remove(member);
    this.insert(index, member);
  }

  cursor(): SetCursor<Member['object']> {
    return new SetCursor(this, (this.lastRemoval ??= { index: -1, next: undefined }));
  }
}

/** Visits each member once, however many are added or removed meanwhile. It needs no closing. */
export class SetCursor<Item extends Identified> {
  /** The id of `object`. */
  current = 0;
  object: Item | undefined = undefined;
  private nextIndex = 0;

  constructor(
    private readonly members: { at(index: number): Entry<Item> | undefined },
    private lastRemoval: Removal,
  ) {}

  advance(): boolean {
    for (let removal = this.lastRemoval.next; removal; removal = removal.next) {
      if (removal.index < this.nextIndex) this.nextIndex--;
      this.lastRemoval = removal;
    }
    const object = (this.object = this.members.at(this.nextIndex)?.object);
    if (!object) return false;
    this.nextIndex++;
    this.current = object.id;
    return true;
  }
}
