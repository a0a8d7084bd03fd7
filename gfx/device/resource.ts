import { Signal } from '../../console/base/signal.js';

/** Torque's words for them. */
export type ResourceKind =
  | 'texture'
  | 'texture target'
  | 'window target'
  | 'vertex buffers'
  | 'primitive buffers'
  | 'fences'
  | 'cubemaps'
  | 'shaders'
  | 'stateblocks';

function signatureOf(resource: Resource): string {
  return `${resource.kind} ${resource.describe()}`;
}

/** Everything that one device holds. */
export class ResourceTable {
  readonly all = new Set<Resource>();
  readonly disposed = new Signal<[Resource]>();
  nextId = 1;
  /** Each with what it was then. */
  private flagged = new Map<Resource, string>();

  flagAll(): void {
    this.flagged = new Map(Array.from(this.all, (resource) => [resource, signatureOf(resource)]));
  }

  clearFlags(): void {
    this.flagged.clear();
  }

  /** One that has taken the place of a flagged one just like it is no leak. */
  unflagged(): Resource[] {
    const gone = [...this.flagged].flatMap(([resource, signature]) => (resource.isDisposed ? signature : []));
    return [...this.all].filter((resource) => {
      const place = this.flagged.has(resource) ? undefined : gone.indexOf(signatureOf(resource));
      if (place !== undefined && place >= 0) gone.splice(place, 1);
      return place === -1;
    });
  }
}

/**
 * Something on a device. It keeps all that it takes to make it there, and the device does so when it is first used. So
 * a device that has lost its context needs nobody's help, and a null device has nothing to do.
 */
export abstract class Resource {
  readonly id: number;
  constructor(
    private readonly table: ResourceTable,
    readonly kind: ResourceKind,
  ) {
    this.id = table.nextId++;
    table.all.add(this);
  }

  get isDisposed(): boolean {
    return !this.table.all.has(this);
  }

  dispose(): void {
    if (this.table.all.delete(this)) this.table.disposed.emit(this);
  }

  abstract describe(): string;
}
