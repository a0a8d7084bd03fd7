import { vec3 } from 'gl-matrix';
import { mClamp } from '../../../console/library/math.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import { boxAround, distanceToBox } from '../../math/boxes.js';
import type { SceneObject } from '../../scene/scene-object.js';
import { ALL_TYPES } from '../../scene/type-masks.js';
import { roomsOf, roomsReachedFrom, type Room } from '../../scene/zones.js';
import type { GameConnection } from './game-connection.js';

/** A search is made this often; less often the more it finds, so that a crowded world costs each tick no more. */
const [MIN_SEARCH_TICKS, MAX_SEARCH_TICKS] = [8, 32];
const OBJECTS_PER_TICK = 64;
/** As shares of the visible distance. */
const TRAVEL_BETWEEN_SEARCHES = 0.05;
const KEEP_MARGIN = 0.1;

/**
 * Decides which objects one client has ghosts of: those within the visible distance of its camera, in a room that
 * portals lead to, and that its script does not withhold. What is new, or has jumped, is looked at in the same tick.
 */
export class Scope {
  private nextSearchAt = 0;
  private camera: SceneObject | undefined;
  private readonly searchedFrom: Vec3 = [0, 0, 0];
  /** Undefined where no zone is near. */
  private rooms: ReadonlySet<Room> | undefined;
  private hasRule = false;

  constructor(private readonly connection: GameConnection) {}

  refresh(): void {
    this.nextSearchAt = 0;
  }

  /** Runs each tick. */
  update(): void {
    const { camera, ghostSender } = this.connection;
    if (ghostSender.phase !== 'active') return this.refresh();
    const { tickCount, level, newcomers } = this.connection.worlds.server;
    const hasTravelled =
      camera && vec3.distance(camera.position, this.searchedFrom) > TRAVEL_BETWEEN_SEARCHES * level.visibleDistance;
    if (camera !== this.camera || hasTravelled || tickCount >= this.nextSearchAt) this.search(camera);
    else if (camera)
      for (const object of newcomers)
        if (object.isInScene) this.consider(object, camera.position, level.visibleDistance);
  }

  private search(camera: SceneObject | undefined): void {
    const { connection } = this;
    const { ghostSender, worlds } = connection;
    const { container, level, tickCount } = worlds.server;
    // What hovers at the edge must not be made and deleted over and over.
    const reach = level.visibleDistance * (1 + KEEP_MARGIN);
    const found = camera ? container.findInBox(boxAround(camera.position, reach), ALL_TYPES) : [];
    this.camera = camera;
    this.hasRule = connection.namespace.lookup('isinscope') !== undefined;
    this.rooms = camera && roomsReachedFrom(worlds.server, camera.position, reach);
    vec3.copy(this.searchedFrom, camera?.position ?? this.searchedFrom);
    for (const object of found) this.consider(object, this.searchedFrom, level.visibleDistance);
    for (const object of [camera, connection.getControlObject()]) if (object) ghostSender.keepInScope(object);
    ghostSender.dropUnseen();
    // Clients take their turns in different ticks.
    const interval = mClamp(Math.round(found.length / OBJECTS_PER_TICK), MIN_SEARCH_TICKS, MAX_SEARCH_TICKS);
    this.nextSearchAt = tickCount + interval - ((tickCount + connection.id) % interval);
  }

  private consider(object: SceneObject, eye: Readonly<Vec3>, visibleDistance: number): void {
    const { connection, rooms } = this;
    const distance = distanceToBox(object.worldBox, eye);
    if (
      distance > visibleDistance &&
      (distance > visibleDistance * (1 + KEEP_MARGIN) || !object.ghostRecords.has(connection))
    )
      return;
    if (rooms && !object.hasGlobalBounds && !roomsOf(object).some((room) => rooms.has(room))) return;
    if (this.hasRule && (!object.isRegistered || !connection.isInScopeCallback(object))) return;
    if (connection.isOpen) connection.ghostSender.keepInScope(object);
  }
}
