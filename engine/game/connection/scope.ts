import { mClamp } from '../../../console/library/math.js';
import * as vec3 from '../../../console/math/vec3.js';
import { boxAround } from '../../math/boxes.js';
import type { SceneObject } from '../../world/scene-object.js';
import { Vantage } from '../../server/update-priority.js';
import { roomsOf, roomsReachedFrom, type Room } from '../../world/zones.js';
import type { Observer } from './observer.js';

/**
 * Ticks between two searches. A search that finds more waits longer, so a crowded world costs no more for each tick.
 */
const MIN_SEARCH_TICKS = 8;
const MAX_SEARCH_TICKS = 64;
const OBJECTS_PER_TICK = 32;
/** Shares of the visible distance. The margin keeps an object at the edge from being ghosted and deleted repeatedly. */
const TRAVEL_BETWEEN_SEARCHES = 0.05;
const KEEP_MARGIN = 0.1;

/**
 * Decides which objects one client has ghosts of. They must be within the visible distance of its camera, in a room
 * that portals lead to, and accepted by the `isInScope` callback. An object that is new or has jumped is checked in the
 * same tick.
 */
export class Scope {
  private nextSearchAt = 0;
  private camera: SceneObject | undefined = undefined;
  /** The camera, as it was at the last search. */
  private vantage: Vantage | undefined = undefined;
  /** The rooms that can be seen from the camera, or undefined where no zone is near. */
  private rooms: ReadonlySet<Room> | undefined = undefined;
  private hasRule = false;

  constructor(private readonly connection: Observer) {}

  private get distance(): number {
    return this.connection.ghostDistance || this.connection.worlds.server.level.visibleDistance;
  }

  refresh(): void {
    this.nextSearchAt = 0;
  }

  /** Runs each tick. */
  update(): void {
    const { connection, vantage } = this;
    const { camera } = connection;
    if (connection.ghostSender.phase !== 'active') return this.refresh();
    const { tickCount, newcomers } = connection.worlds.server;
    const travelled = camera && vantage ? vec3.distance(camera.position, vantage.eye) : 0;
    const isDue = tickCount >= this.nextSearchAt || travelled > TRAVEL_BETWEEN_SEARCHES * this.distance;
    if (isDue || camera !== this.camera) this.search(camera);
    else if (vantage) for (const object of newcomers) if (object.isInScene) this.consider(object, vantage);
  }

  private search(camera: SceneObject | undefined): void {
    const { connection } = this;
    const { ghostSender } = connection;
    const { tickCount } = connection.worlds.server;
    this.camera = camera;
    this.vantage = camera && new Vantage(camera.pose);
    if (this.vantage) this.survey(this.vantage);
    for (const own of [camera, connection.getControlObject()] as const)
      for (let object: SceneObject | undefined = own; object; object = object.carrier)
        ghostSender.keepInScope(object, 1);
    ghostSender.dropUnseen();
    // The searches of different clients fall in different ticks.
    const interval = mClamp(Math.round(ghostSender.count / OBJECTS_PER_TICK), MIN_SEARCH_TICKS, MAX_SEARCH_TICKS);
    this.nextSearchAt = tickCount + interval - ((tickCount + connection.id) % interval);
  }

  /**
   * Most nearby objects are in scope already. They are kept there from the container's records, without being touched.
   */
  private survey(vantage: Vantage): void {
    const { ghostSender, namespace, worlds } = this.connection;
    const { distance: visibleDistance } = this;
    const reach = visibleDistance * (1 + KEEP_MARGIN);
    this.hasRule = namespace.lookup('isinscope') !== undefined;
    this.rooms = roomsReachedFrom(worlds.server, vantage.eye, reach);
    const isPlain = !this.hasRule && !this.rooms;
    const others: SceneObject[] = [];
    ghostSender.prepareToRenew();
    worlds.server.container.survey(boxAround(vantage.eye, reach), (object, id, typeMask, boxes, at) => {
      const distance = vantage.distanceTo(boxes, at);
      if (distance > reach) return;
      const priority = ghostSender.isCrowded ? vantage.priorityOf(boxes, at, typeMask, distance) : undefined;
      if (isPlain && ghostSender.renew(id, priority)) return;
      if (!isPlain || distance <= visibleDistance) others.push(object);
    });
    for (const object of others) this.consider(object, vantage);
  }

  private consider(object: SceneObject, vantage: Vantage): void {
    const { connection, rooms } = this;
    const { worldBox, typeMask } = object;
    const distance = vantage.distanceTo(worldBox, 0);
    const margin = connection.ghostSender.has(object) ? KEEP_MARGIN : 0;
    if (distance > this.distance * (1 + margin)) return;
    if (rooms && !object.hasGlobalBounds && !roomsOf(object).some((room) => rooms.has(room))) return;
    if (this.hasRule && (!object.isRegistered || !connection.isInScopeCallback(object))) return;
    if (connection.isOpen)
      connection.ghostSender.keepInScope(object, vantage.priorityOf(worldBox, 0, typeMask, distance));
  }
}
