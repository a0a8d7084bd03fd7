interface Identified {
  readonly id: number;
}

/** An object's place in a `MemberList`. */
export interface Entry<Item extends Identified = Identified> {
  readonly object: Item;
  /** Rises along the list. It finds an entry by binary search, and lets a cursor find its place after a removal. */
  order: number;
}

/** The members of a set, in order. */
export class MemberList<Member extends Entry> {
  private readonly members: Member[] = [];
  private nextOrder = 0;

  get entries(): readonly Member[] {
    return this.members;
  }

  /** Adds an entry at the end, and sets its `order`. */
  append(member: Member): void {
    member.order = this.nextOrder++;
    this.members.push(member);
  }

  /** The entry must be in the list. */
  indexOf(member: Member): number {
    return firstAtOrAfter(this.members, member.order);
  }

  /** The entry must be in the list. */
  remove(member: Member): void {
    const { members } = this;
    if (members[members.length - 1] === member) members.pop();
    else if (members[0] === member) members.shift();
    else members.splice(this.indexOf(member), 1);
  }

  /** The order numbers stay where they are, so a cursor keeps its position. */
  rearrange(change: (members: Member[]) => void): void {
    const orders = this.members.map(({ order }) => order);
    change(this.members);
    this.members.forEach((member, index) => (member.order = orders[index] ?? 0));
  }
}

function firstAtOrAfter(members: readonly Entry[], order: number): number {
  let low = 0;
  let high = members.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((members[middle]?.order ?? 0) < order) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Visits each member once, however many are added or removed meanwhile. It needs no closing. */
export class SetCursor<Item extends Identified> {
  /** The id of `object`. */
  current = 0;
  object: Item | undefined = undefined;
  private index = 0;
  private lastOrder = -1;

  constructor(private readonly members: readonly Entry<Item>[]) {}

  advance(): boolean {
    const { members } = this;
    if (this.index > 0 && members[this.index - 1]?.order !== this.lastOrder) {
      this.index = firstAtOrAfter(members, this.lastOrder + 1);
    }
    const member = this.index < members.length ? members[this.index++] : undefined;
    this.object = member?.object;
    if (!member) return false;
    this.lastOrder = member.order;
    this.current = member.object.id;
    return true;
  }
}
