import { FloatList } from '../device/float-list.js';
import type { Surface } from '../materials/surface.js';
import type { Mesh } from './mesh.js';
import { INSTANCE_FLOATS, type Batch, type Recorder, type RenderList } from './render-list.js';

/** The offsets in a record's header. The parts follow it, each a kind index and an instance. */
const PART_COUNT = 0;
const CENTER = 1;
const RADIUS = 4;
const MIN_PIXELS = 5;
const MAX_PIXELS = 6;
const HEADER_FLOATS = 7;
const PART_FLOATS = 1 + INSTANCE_FLOATS;
const MIN_GARBAGE = 4096;

interface Kind {
  readonly mesh: Mesh;
  readonly surface: Surface;
  batch: Batch | undefined;
}

/**
 * Caches the render list instances of static objects, by object id. Most of a level never moves, so replaying the cache
 * avoids visiting those objects each frame.
 */
export class StillInstances implements Recorder {
  private readonly records = new FloatList();
  private readonly starts = new Map<number, number>();
  private kinds: Kind[] = [];
  private kindNumbers = new Map<Mesh, Map<Surface, number>>();
  private garbage = 0;
  private current = 0;

  constructor(private readonly list: RenderList) {}

  /** Runs after the list has been cleared. */
  begin(): void {
    if (this.garbage > Math.max(this.starts.size, MIN_GARBAGE)) this.clear();
    for (const kind of this.kinds) kind.batch = undefined;
  }

  clear(): void {
    this.starts.clear();
    this.records.length = this.garbage = 0;
    this.kinds = [];
    this.kindNumbers = new Map();
  }

  has(id: number): boolean {
    return this.starts.has(id);
  }

  forget(id: number): void {
    if (this.starts.delete(id)) this.garbage++;
  }

  /** Records the instances that `submit` adds to the list. */
  record(id: number, submit: () => void): void {
    this.forget(id);
    this.starts.set(id, (this.current = this.records.length));
    this.records.append([0, 0, 0, 0, 0, 0, Infinity]);
    this.list.recorder = this;
    submit();
    this.list.recorder = undefined;
  }

  /** Adds an object's cached instances. Returns false if there are none, or if its level of detail has changed. */
  replay(id: number): boolean {
    const { list } = this;
    const { data } = this.records;
    const start = this.starts.get(id);
    if (start === undefined) return false;
    const radius = data[start + RADIUS] ?? 0;
    const pixels = radius > 0 ? list.pixelSizeOf(data, start + CENTER, radius) : 0;
    if (pixels < (data[start + MIN_PIXELS] ?? 0) || pixels > (data[start + MAX_PIXELS] ?? 0)) return false;
    const end = start + HEADER_FLOATS + PART_FLOATS * (data[start + PART_COUNT] ?? 0);
    for (let at = start + HEADER_FLOATS; at < end; at += PART_FLOATS) {
      const kind = this.kinds[data[at] ?? 0];
      if (kind)
        (kind.batch ??= list.batchOf(kind.mesh, kind.surface)).add(data, at + 1, list.isInView, list.castsShadow);
    }
    return true;
  }

  noteInstance(mesh: Mesh, surface: Surface, instance: Float32Array): void {
    const { records, current, kindNumbers } = this;
    const bySurface = kindNumbers.get(mesh) ?? new Map<Surface, number>();
    const number = bySurface.get(surface) ?? this.kinds.push({ mesh, surface, batch: undefined }) - 1;
    kindNumbers.set(mesh, bySurface.set(surface, number));
    records.append([number]);
    records.append(instance, 0, INSTANCE_FLOATS);
    records.data[current + PART_COUNT] = (records.data[current + PART_COUNT] ?? 0) + 1;
  }

  noteDetail(center: readonly number[], radius: number, least: number, most: number): void {
    this.records.data.set([...center, radius, least, most], this.current + CENTER);
  }
}
