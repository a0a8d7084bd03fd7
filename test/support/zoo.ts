/**
 * A world with one object of every networked class, things that scripts do to them, and a way to compare two copies.
 */
import { SAMPLE_GAME_FOLDER } from '../../engine/apps/cli/locations.js';
import { SceneMask } from '../../engine/world/scene-masks.js';
import { EVERYTHING, nameOfSection, NetMask } from '../../net/ghosts/sections.js';
import { UpdateWire } from '../../net/ghosts/update-wire.js';
import { Session, start, type TestEngine } from './engine.js';

export const ZOO_FILES = { folder: SAMPLE_GAME_FOLDER };

const ZOO = `
  datablock SFXDescription(Loop) { isLooping = true; }; datablock SFXProfile(Hum) { filename = "art/pickup.wav"; description = Loop; };
  datablock CameraData(Eye) {};
  datablock PlayerData(Person) { shapeFile = "art/robot.glb"; maxDamage = 100; maxEnergy = 50; };
  datablock ShapeBaseImageData(Gun) { shapeFile = "art/rifle.glb"; stateName[0] = "Ready"; stateTransitionOnTriggerDown[0] = "Fire";
    stateName[1] = "Fire"; stateTransitionOnTriggerUp[1] = "Ready"; };
  datablock StaticShapeData(Statue) { shapeFile = "art/robot.glb"; maxDamage = 100; };
  datablock RigidShapeData(Crate) { shapeFile = "art/crate.glb"; };
  datablock ItemData(Gem) { shapeFile = "art/medkit.glb"; friction = 1; };
  datablock ProjectileData(Dart) { lifetime = 1000000; };
  datablock ExplosionData(Blast) { lifetimeMS = 1000000; };
  datablock TriggerData(Sensor) {};
  datablock MissionMarkerData(Flag) {};

  $Kinds = "SceneObject,Sun,GradientSky,ConvexShape,Marker,TerrainBlock,TSStatic,PhysicalZone,Prefab,Portal,OcclusionVolume,Camera Eye,SpawnSphere Flag,"
    @ "Explosion Blast,Projectile Dart,Trigger Sensor,Player Person,AIPlayer Person,Item Gem,RigidShape Crate,MissionMarker Flag,StaticShape Statue";
  $Kinds = strreplace($Kinds, ",", "\\n");

  function anywhere() { return getRandom(-4000, 4000) / 100 SPC getRandom(-4000, 4000) / 100 SPC getRandom(0, 300) / 100; }
  function make(%kind)
  {
    %object = new (getWord(%kind, 0))() { dataBlock = getWord(%kind, 1); position = anywhere(); kind = %kind; };
    %object.replicatedFields = "score note";
    Zoo.add(%object);
  }
  function anyOf(%words) { return getWord(%words, getRandom(getWordCount(%words) - 1)); }
  function anyone() { return Zoo.getObject(getRandom(Zoo.getCount() - 1)); }

  function meddle()
  {
    %it = anyone();
    switch (getRandom(%it.isMemberOfClass(ShapeBase) ? 22 : 10))
    {
      case 0: %it.setTransform(anywhere() SPC "0 0 1" SPC getRandom() * 6);
      case 1: %it.setScale(getRandom(1, 8) / 4 SPC "1 1");
      case 2: %it.isRenderEnabled = getRandom(1);
      case 3: %it.score++;
      case 4: %it.note = anyOf("é😀 <b> 007 1e3 ") @ strrepeat("x", getRandom(300));
      case 5: %it.replicateField(anyOf("a b c d e f g")); %it.setFieldValue(anyOf("a b c d e f g"), getRandom());
      case 6: make(%it.kind); %it.delete();
      case 7: %other = anyone(); if (%other != %it && !%other.isMounted()) %other.mountObject(%it, getRandom(3));
      case 8: %it.unmount();
      case 9: %it.addComponent(new ScriptComponent() { class = Tag; networked = true; size = getRandom(9); });
      case 10: %it.setHidden(!%it.hidden); %it.schedule(getRandom(900), setHidden, false);
      case 11: %it.applyDamage(getRandom(20));
      case 12: %it.setEnergyLevel(getRandom(50));
      case 13: %it.setShapeName("Name" SPC getRandom(99));
      case 14: %it.setSkinName(anyOf("red blue"));
      case 15: %it.mountImage(Gun, getRandom(2));
      case 16: %it.unmountImage(getRandom(2));
      case 17: %it.setImageTrigger(getRandom(2), getRandom(1));
      case 18: %it.playAudio(getRandom(1), Hum);
      case 19: %it.stopAudio(getRandom(1));
      case 20: %it.startFade(200, 0, getRandom(1));
      case 21: if (%it.dataBlock $= "Statue") { %it.playThread(0, "death"); %it.setThreadDir(0, getRandom(1)); }
      case 22: %it.applyImpulse(%it.position, VectorScale(anywhere(), 0.1 * %it.getMass()));
    }
  }

  new SimSet(Zoo);
  new LevelInfo() { visibleDistance = 5000; }; new GroundPlane(); new Zone() { position = "0 0 -900"; };
  for (%kind = 0; %kind < getRecordCount($Kinds); %kind++) make(getRecord($Kinds, %kind));`;

export async function startZoo(t, seed: number, clientCount: number) {
  const session = new Session(await start(t, `setRandomSeed(${seed}); ${ZOO}`, ZOO_FILES));
  for (let index = 0; index < clientCount; index++) await joinZoo(t, session, seed + index + 1);
  return session;
}

export async function joinZoo(t, session: Session, seed: number) {
  const client = await session.join(await start(t, `setRandomSeed(${seed});`, ZOO_FILES));
  session.server.eval(`$client${session.clients.length - 1}.setControlObject(new Camera() { position = "0 0 90"; });`);
  await session.settle(6);
  return client;
}

/** Records everything that an object would send, in a form that can be compared between server and client. */
class StateWire extends UpdateWire {
  private sections = {};
  private parts: Record<string, unknown[]> = {};
  private values: unknown[] = [];

  /** Returns the values of each section in the mask, by the section's name. */
  record(object, mask: number) {
    this.sections = object.sections;
    object.replicate(this.begin(this.stream, mask));
    return this.parts;
  }

  override section(mask: number) {
    if (this.isDirty(mask)) this.values = this.parts[nameOfSection(this.sections, mask)] = [];
    return this.isDirty(mask);
  }

  override flag = this.note;
  override int = this.note;
  override count = this.note;
  override signed = this.note;
  override number = this.note;
  override text = this.note;
  override value = this.note;

  override float(value: number) {
    this.note(Math.round(Math.fround(value) * 1000) / 1000 + 0);
    return value;
  }

  override fields(values) {
    return this.note([...values]);
  }

  override ghost(object) {
    this.note(object ? (object.isGhost ? object.ghostIndex : this.connection.ghostSender.indexOf(object)) : -1);
    return object;
  }

  override dataBlock(block) {
    this.note(block?.id ?? 0);
    return block;
  }

  private note<Type>(value: Type) {
    this.values.push(value);
    return value;
  }
}

function stateOf(object, connection) {
  // A mounted object's position follows from its carrier, and from an animation that each side plays independently.
  const rides = object.isGhost ? object.isMounted : object.carrier?.isGhostedTo(connection);
  const mask = EVERYTHING & ~NetMask.Motion & ~NetMask.Initial & ~(rides ? SceneMask.Transform : 0);
  const parts = new StateWire(connection, true).record(object, mask);
  return JSON.parse(JSON.stringify({ type: object.classInfo.name, ...parts }));
}

/** By ghost index. */
export function statesOnServer(server: TestEngine, client: string) {
  const connection = server.object(client);
  const objects = server.console.sim.all().filter((object) => object.ghostIndices?.has(connection));
  return Object.fromEntries(
    objects.map((object) => [connection.ghostSender.indexOf(object), stateOf(object, connection)]),
  );
}

export function statesOnClient(client: TestEngine) {
  const connection = client.engine.network.serverConnection;
  return Object.fromEntries(
    connection.ghostReceiver.all().map((ghost) => [ghost.ghostIndex, stateOf(ghost, connection)]),
  );
}
