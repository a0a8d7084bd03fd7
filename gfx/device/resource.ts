import { Signal } from '../../console/base/signal.js';

/** Torque's names for the kinds of resource. */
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

/** The registry of one device's resources. */
export class ResourceTable {
  readonly all = new Set<Resource>();
  readonly disposed = new Signal<[Resource]>();
  nextId = 1;
  /** Each flagged resource, with its description when it was flagged. */
  private flagged = new Map<Resource, string>();

  flagAll(): void {
    this.flagged = new Map(Array.from(this.all, (resource) => [resource, signatureOf(resource)]));
  }

  clearFlags(): void {
    this.flagged.clear();
  }

  /**
   * Resources created since `flagAll`. One that replaces an identical flagged resource is not a leak, and is left out.
   */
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
 * A GPU resource. It keeps its source data, and the device creates the GPU object on first use. A lost context is
 * therefore rebuilt automatically, and a null device has nothing to do.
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
