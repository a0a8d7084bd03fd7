import type { SimObject } from './sim-object.js';

const PAGE_BITS = 8;
const SLOT_MASK = 0xff;

class Page {
  readonly objects = new Array<SimObject | undefined>(SLOT_MASK + 1).fill(undefined);
  count = 0;
}

/** Objects by id. Ids rise and are never reused, so they are kept in pages, and an empty page is freed. */
export class IdTable {
  private readonly pages: (Page | undefined)[] = [];
  private newest: Page | undefined = undefined;

  get(id: number): SimObject | undefined {
    const object = this.pages[id >>> PAGE_BITS]?.objects[id & SLOT_MASK];
    return object?.id === id ? object : undefined;
  }

  add(object: SimObject): void {
    const page = this.pages[object.id >>> PAGE_BITS] ?? this.openPage(object.id >>> PAGE_BITS);
    page.objects[object.id & SLOT_MASK] = object;
    page.count++;
  }

  remove({ id }: SimObject): void {
    const page = this.pages[id >>> PAGE_BITS];
    if (!page) return;
    page.objects[id & SLOT_MASK] = undefined;
    // The newest page stays, or making and deleting one object at a time would make a page each time.
    if (--page.count === 0 && page !== this.newest) this.pages[id >>> PAGE_BITS] = undefined;
  }

  /** Oldest first. */
  all(): SimObject[] {
    return this.pages.flatMap((page) => page?.objects.filter((object) => object !== undefined) ?? []);
  }

  private openPage(index: number): Page {
    const { pages, newest } = this;
    if (newest?.count === 0) pages[pages.lastIndexOf(newest)] = undefined;
    while (pages.length < index) pages.push(undefined);
    return (pages[index] = this.newest = new Page());
  }
}
