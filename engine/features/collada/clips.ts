/** From animation clips to sequences: curves are sampled into evenly spaced keyframes. */
import { mClamp } from '../../../console/library/math.js';
import { frameRateOf, GROUND_FRAMES_PER_SECOND, movesFrom, turnsFrom } from '../../assets/shape-editing.js';
import type {
  GroundFrame,
  NodeData,
  NodeTrack,
  ObjectData,
  ObjectTrack,
  SequenceData,
  TriggerData,
} from '../../assets/shape-data.js';
import { Channels, type Channel } from './curves.js';
import type { Element } from './document.js';
import { decompose, invert, multiply } from './matrices.js';
import { pathTo, ScenePose, type Scene, type SceneNode } from './scene.js';
import { flagOf, settingOf } from './sources.js';

const DEFAULT_PRIORITY = 5;
const MAX_TRIGGERS = 1000;
const TRIGGER_STATES = 30;

export interface Clip {
  readonly name: string;
  /** Undefined for "ambient", which holds all the animations of a file that has no clips. */
  readonly element: Element | undefined;
  readonly channels: Channels;
}

/** Maps the shape's nodes and objects to their COLLADA nodes. */
export interface Rig {
  readonly scene: Scene;
  readonly nodes: readonly {
    readonly data: NodeData;
    readonly node: SceneNode;
    readonly parent?: SceneNode | undefined;
  }[];
  /** Each object, with the node of its finest mesh. */
  readonly objects: ReadonlyMap<ObjectData, SceneNode>;
}

export function readClips(root: Element): Clip[] {
  const clips = root.all('library_animation_clips', 'animation_clip').map((element) => ({
    name: element.name,
    element,
    channels: new Channels(element.all('instance_animation').flatMap((instance) => instance.follow('url') ?? [])),
  }));
  const animations = root.all('library_animations', 'animation');
  if (clips.length > 0 || animations.length === 0) return clips;
  return [{ name: 'ambient', element: undefined, channels: new Channels(animations) }];
}

/** A mesh's visibility is that of its node times that of the node's parent. */
export class Visibility {
  /** The first channel of each `<node>` whose visibility is animated. */
  private readonly animated = new Map<Element | undefined, Channel>();
  private readonly atRest = new Map<SceneNode, number>();

  constructor(clips: readonly Clip[]) {
    for (const channel of clips.flatMap(({ channels }) => channels.all).reverse())
      if (channel.target?.tag === 'node') this.animated.set(channel.target, channel);
  }

  of(node: SceneNode, channels?: Channels, time: number = 0): number {
    const own = (each: SceneNode | undefined): number => {
      if (!each) return 1;
      const rest = this.atRest.get(each) ?? each.declaredVisibility ?? this.animated.get(each.element)?.firstValue ?? 1;
      this.atRest.set(each, rest);
      return channels?.sample(each.element, [rest], time)[0] ?? rest;
    };
    return mClamp(own(node) * own(node.parent), 0, 1);
  }

  /** Whether any clip animates the node's visibility. Every sequence then sets it, as in Torque. */
  isAnimated({ element, parent }: SceneNode): boolean {
    return this.animated.has(element) || this.animated.has(parent?.element);
  }
}

export function sampleClip(clip: Clip, rig: Rig, visibility: Visibility, root: Element): SequenceData {
  const { name, element, channels } = clip;
  const setting = (tag: string): Element | undefined => element?.extra(tag, 'Torque');
  const start = settingOf(element?.attributes.start, 0);
  const duration = Math.fround(Math.max(0, (settingOf(element?.attributes.end, 0) || channels.end) - start));
  const frameCount = Math.round(duration * frameRateOf(channels.all)) + 1;
  const { budget } = root.document;
  budget.spend('keys', frameCount * (rig.nodes.length + rig.objects.size + 1));
  budget.spend('steps', frameCount * channels.all.length);

  const times = Array.from({ length: frameCount }, (_, frame) => start + (duration * frame) / (frameCount - 1 || 1));
  const isBlend = flagOf(setting('blend')) ?? false;
  const reference = isBlend
    ? new ScenePose(rig.scene, channels, settingOf(setting('blendReferenceTime')?.text, 0))
    : undefined;
  const objectTracks = new Map<ObjectData, ObjectTrack>();
  for (const [object, node] of rig.objects) {
    if (visibility.isAnimated(node))
      objectTracks.set(object, {
        visibilities: Float32Array.from(times, (time) => visibility.of(node, channels, time)),
      });
  }
  return {
    name,
    duration,
    frameCount,
    isCyclic: element ? (flagOf(setting('cyclic')) ?? false) : true,
    isBlend,
    priority: settingOf(setting('priority')?.text, DEFAULT_PRIORITY),
    nodeTracks: sampleNodes(rig, channels, times, reference),
    objectTracks,
    triggers: readTriggers(setting),
    ground: sampleGround(rig.scene, channels, start, duration),
  };
}

/** A node gets tracks only for properties that leave the rest pose, so that other sequences can animate the others. */
function sampleNodes(
  { scene, nodes }: Rig,
  channels: Channels,
  times: readonly number[],
  reference: ScenePose | undefined,
): Map<NodeData, NodeTrack> {
  const tracks = new Map<NodeData, NodeTrack>();
  for (const { data, node, parent } of nodes) {
    const movers = parent ? pathTo(node, parent) : [...pathTo(node, undefined), ...pathTo(scene.bounds, undefined)];
    const stepCount = movers.reduce((sum, { steps }) => sum + 1 + steps.length, 0);
    node.element.document.budget.spend('steps', stepCount);
    if (!movers.some((each) => each.isMovedBy(channels))) continue;
    node.element.document.budget.spend('steps', stepCount * times.length);
    const undo = reference && invert(reference.localFrameOf(node, parent));
    const rotations = new Float32Array(4 * times.length);
    const translations = new Float32Array(3 * times.length);
    const scales = new Float32Array(3 * times.length);
    let key: ReturnType<typeof decompose> | undefined;
    times.forEach((time, frame) => {
      // A clip cut from a long timeline is constant until its first key, often for a minute.
      if (!key || time > channels.start) {
        const local = new ScenePose(scene, channels, time).localFrameOf(node, parent);
        key = decompose(undo ? multiply(undo, local) : local);
      }
      put(rotations, frame, key.rotation);
      put(translations, frame, key.translation);
      put(scales, frame, key.scale);
    });
    const track: NodeTrack = {};
    if (turnsFrom(rotations, undo ? [0, 0, 0, 1] : data.rotation)) track.rotations = rotations;
    if (movesFrom(translations, undo ? [0, 0, 0] : data.translation)) track.translations = translations;
    if (movesFrom(scales, [1, 1, 1])) track.scales = scales;
    if (Object.keys(track).length > 0) tracks.set(data, track);
  }
  return tracks;
}

/** For so few numbers, this loop is several times faster than `TypedArray.set`. */
function put(keys: Float32Array, frame: number, key: readonly number[]): void {
  for (let part = 0; part < key.length; part++) keys[frame * key.length + part] = key[part] ?? 0;
}

function sampleGround(scene: Scene, channels: Channels, start: number, duration: number): GroundFrame[] {
  if (!scene.bounds?.isMovedBy(channels)) return [];
  const length = Math.max(1, Math.floor(duration * GROUND_FRAMES_PER_SECOND + 0.25));
  const undo = invert(new ScenePose(scene, channels, start).frameOf(undefined));
  return Array.from({ length }, (_, frame) => {
    const pose = new ScenePose(scene, channels, start + (duration * (frame + 1)) / length);
    const { translation, rotation } = decompose(multiply(undo, pose.frameOf(undefined)));
    return { translation, rotation };
  });
}

/** Times are from 0 to 1. States are encoded as in a .dts file: one bit per state, and the top bit for "on". */
function readTriggers(setting: (tag: string) => Element | undefined): TriggerData[] {
  const length = mClamp(settingOf(setting('num_triggers')?.text, 0), 0, MAX_TRIGGERS);
  setting('num_triggers')?.document.budget.spend('steps', length * (100 + length));
  const triggers = Array.from({ length }, (_, index) => {
    const bits = settingOf(setting(`trigger_state${index}`)?.text, 0) | 0;
    const position = mClamp(settingOf(setting(`trigger_time${index}`)?.text, 0), 0, 1);
    return { position, state: 32 - Math.clz32(bits & -bits), isOn: bits < 0 };
  }).filter(({ state }) => state >= 1 && state <= TRIGGER_STATES);
  const switchedOff = new Set(triggers.filter(({ isOn }) => !isOn).map(({ state }) => state));
  return triggers
    .map((trigger) => ({ ...trigger, invertsOnReverse: switchedOff.has(trigger.state) }))
    .sort((a, b) => a.position - b.position);
}
