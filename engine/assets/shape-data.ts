/**
 * A model as plain, editable data, laid out as Torque's shapes are. Readers make it, `TSShapeConstructor` edits it, and
 * `buildShape` turns it into a `Shape`. Parts refer to each other by identity, so adding or removing one renumbers
 * nothing. All is in the engine's axes, and rotations are gl-matrix's.
 */
import type { Box } from '../../console/math/geometry.js';
import type { Quat } from '../../console/math/rotations.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { Surface } from '../../gfx/materials/surface.js';
import type { Matrix } from '../../gfx/scene/view.js';

export interface ShapeData {
  /** In any order: a parent need not come before its children. */
  nodes: NodeData[];
  objects: ObjectData[];
  /** Largest size first. */
  details: DetailData[];
  materials: MaterialData[];
  sequences: SequenceData[];
  bounds: Box;
  /** Turns a node's own axes into y forward and z up. Only a format whose nodes are y-up needs it. */
  nodeAxes?: Quat;
}

/** A bone or a mount point, with its rest transform from its parent. */
export interface NodeData {
  name: string;
  parent: NodeData | undefined;
  translation: Vec3;
  rotation: Quat;
  scale: Vec3;
}

/** Something that hangs on a node and has a mesh in some detail levels. Its name has no size at the end. */
export interface ObjectData {
  name: string;
  node: NodeData | undefined;
  /** What it shows while no sequence says otherwise. Visibility is from 0 to 1. */
  visibility: number;
  frame: number;
  materialFrame: number;
}

export interface DetailData {
  /** "Collision-1" and "LOS-9" hold the meshes for collision and for rays. */
  name: string;
  /** In pixels. A level with a size below 0 is never drawn. */
  size: number;
  meshes: Map<ObjectData, MeshData>;
  /** How far it strays from the finest level, in metres. If the first level has one, these count and not the sizes. */
  averageError?: number | undefined;
  /** If set, the level has no meshes and is drawn as pictures of another level. */
  imposter?: ImposterData;
}

export interface ImposterData {
  /** The index of the level that is pictured. */
  detailLevel: number;
  /** The width and height of one picture, in pixels. */
  dimension: number;
  equatorSteps: number;
  polarSteps: number;
  /** In degrees. */
  polarAngle: number;
  includePoles: boolean;
}

/** Typed arrays may be shared between meshes: replace them, and never write to them. */
export interface MeshData {
  /** In the space of the object's node, or for a skin in the space that its inverse binds expect. */
  positions: Float32Array;
  normals?: Float32Array | undefined;
  /** v is 0 at the top of the picture. */
  uvs?: Float32Array | undefined;
  /** A second set, for light maps and overlays. */
  uvs2?: Float32Array | undefined;
  /** Four numbers each, in linear light. */
  colors?: Float32Array | undefined;
  primitives: PrimitiveData[];
  skin?: SkinData | undefined;
  /** The mesh frames after the first. */
  frames?: { positions: Float32Array; normals?: Float32Array | undefined }[] | undefined;
  /** The `uvs` of the material frames after the first. */
  uvFrames?: Float32Array[] | undefined;
  /** It turns to face the camera, freely or about the z axis alone. */
  billboard?: 'full' | 'z' | undefined;
}

export interface PrimitiveData {
  /** Without one it collides, and is not drawn. */
  material: MaterialData | undefined;
  /** Three to a triangle, anticlockwise seen from the front. */
  indices: Uint32Array;
}

export interface SkinData {
  bones: NodeData[];
  inverseBinds: Matrix[];
  /** Four for each vertex: indices into `bones`, and weights that add up to 1. */
  joints: Float32Array;
  weights: Float32Array;
}

/** The bits of `MaterialData.flags`, as a .dts file stores them. */
export enum MaterialFlag {
  WrapU = 1,
  WrapV = 2,
  Translucent = 4,
  Additive = 8,
  Subtractive = 16,
  SelfIlluminating = 32,
}

export interface MaterialData {
  /** What a `Material` names in its `mapTo`. */
  name: string;
  flags: number;
  /** Drawn while no `Material` maps to it. Left out, the picture of its name beside the model is. */
  surface?: Surface | undefined;
}

/**
 * Keyframes are evenly spaced, and every track has `frameCount` of them. The last is at the end of the sequence, or if
 * it is cyclic, one step before the end.
 */
export interface SequenceData {
  name: string;
  /** In seconds. */
  duration: number;
  frameCount: number;
  isCyclic: boolean;
  /** Its keys are differences: each is applied, in the node's own space, after what other sequences have made. */
  isBlend: boolean;
  /** Where two sequences move the same thing, the higher one wins. */
  priority: number;
  nodeTracks: Map<NodeData, NodeTrack>;
  objectTracks: Map<ObjectData, ObjectTrack>;
  triggers: TriggerData[];
  /** How the whole shape has moved since the start, evenly spaced. The start itself is left out. */
  ground: GroundFrame[];
}

export interface NodeTrack {
  /** Four numbers a key. */
  rotations?: Float32Array | undefined;
  /** Three numbers a key. */
  translations?: Float32Array | undefined;
  /** Three numbers a key. */
  scales?: Float32Array | undefined;
  /** Four numbers a key: the axes that `scales` stretch along, if not the node's own. */
  scaleRotations?: Float32Array | undefined;
}

/** One number a key. */
export interface ObjectTrack {
  visibilities?: Float32Array | undefined;
  frames?: Float32Array | undefined;
  materialFrames?: Float32Array | undefined;
}

/** Switches one of a shape's trigger states as a thread passes it. Footsteps are 1 and 2. */
export interface TriggerData {
  /** From 0 to 1. */
  position: number;
  /** From 1 to 30. */
  state: number;
  isOn: boolean;
  /** Whether it does the opposite when it is passed backwards. */
  invertsOnReverse: boolean;
}

export interface GroundFrame {
  translation: Vec3;
  rotation: Quat;
}
