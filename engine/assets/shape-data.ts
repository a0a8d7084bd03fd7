/**
 * A model as plain, editable data, laid out like Torque's shapes. Importers create it, `TSShapeConstructor` edits it,
 * and `buildShape` turns it into a `Shape`. Parts refer to each other by identity, so adding or removing one renumbers
 * nothing. Everything uses the engine's axes and gl-matrix's quaternions.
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
  /** Rotates a node's axes to y forward and z up. Only formats with y-up nodes need it. */
  nodeAxes?: Quat;
}

/** A bone or mount point, with its rest transform relative to its parent. */
export interface NodeData {
  name: string;
  parent: NodeData | undefined;
  translation: Vec3;
  rotation: Quat;
  scale: Vec3;
}

/** A named part that is attached to a node, with a mesh in some detail levels. Its name has no size suffix. */
export interface ObjectData {
  name: string;
  node: NodeData | undefined;
  /** The object's state when no sequence animates it. Visibility is from 0 to 1. */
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
  /**
   * The level's error relative to the finest level, in metres. If the first level has one, errors select levels instead
   * of sizes.
   */
  averageError?: number | undefined;
  /** If set, the level has no meshes, and is drawn as billboard images of another level. */
  imposter?: ImposterData;
}

export interface ImposterData {
  /** The index of the level that the images are rendered from. */
  detailLevel: number;
  /** The width and height of one image, in pixels. */
  dimension: number;
  equatorSteps: number;
  polarSteps: number;
  /** In degrees. */
  polarAngle: number;
  includePoles: boolean;
}

/** Typed arrays may be shared between meshes: replace them, and never write to them. */
export interface MeshData {
  /** In the space of the object's node or, for a skin, in bind space. */
  positions: Float32Array;
  normals?: Float32Array | undefined;
  /** v is 0 at the top of the texture. */
  uvs?: Float32Array | undefined;
  /** A second set, for light maps and overlays. */
  uvs2?: Float32Array | undefined;
  /** Linear RGBA. */
  colors?: Float32Array | undefined;
  primitives: PrimitiveData[];
  skin?: SkinData | undefined;
  /** The mesh frames after the first. */
  frames?: { positions: Float32Array; normals?: Float32Array | undefined }[] | undefined;
  /** The `uvs` of the material frames after the first. */
  uvFrames?: Float32Array[] | undefined;
  /** Whether the mesh turns to face the camera, freely or only about the z axis. */
  billboard?: 'full' | 'z' | undefined;
}

export interface PrimitiveData {
  /** A primitive without a material collides, but is not drawn. */
  material: MaterialData | undefined;
  /** Three per triangle, anticlockwise as seen from the front. */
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
  /** The name that a `Material`'s `mapTo` refers to. */
  name: string;
  flags: number;
  /** Used while no `Material` maps to this one. The default is the image of the same name beside the model. */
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
  /** Whether the keys are local-space offsets, applied on top of the other sequences. */
  isBlend: boolean;
  /** If two sequences animate the same thing, the higher priority wins. */
  priority: number;
  nodeTracks: Map<NodeData, NodeTrack>;
  objectTracks: Map<ObjectData, ObjectTrack>;
  triggers: TriggerData[];
  /** Root motion relative to the start, at even intervals. The start itself is omitted. */
  ground: GroundFrame[];
}

export interface NodeTrack {
  /** Four numbers per key. */
  rotations?: Float32Array | undefined;
  /** Three numbers per key. */
  translations?: Float32Array | undefined;
  /** Three numbers per key. */
  scales?: Float32Array | undefined;
  /** Four numbers per key: the axes that `scales` stretch along, if not the node's own. */
  scaleRotations?: Float32Array | undefined;
}

/** Each array has one number per key. */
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
  /** Whether the trigger has the opposite effect when it is passed backwards. */
  invertsOnReverse: boolean;
}

export interface GroundFrame {
  translation: Vec3;
  rotation: Quat;
}
