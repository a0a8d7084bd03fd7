/** Renderer behaviour that differs between boot profiles. A profile sets these before any script runs. */
export interface Conventions {
  /**
   * Materials follow Torque 3's rules: `mapTo` defaults to the diffuse map's name, an object's `material` field tries
   * object names before mappings, and a material loads nothing until it is used.
   */
  hasClassicMaterials: boolean;
  /** A game's shader that cannot be used is reported once, and its materials fall back to the built-in shader. */
  fallsBackFromShaders: boolean;
  /** `onEnabled` is also called for an effect that is declared enabled, and can return false to keep it off. */
  letsEffectsRefuse: boolean;
  /** A missing texture is searched for in the parent folders of its path. */
  searchesParentFolders: boolean;
  /** Particles are soft (they fade out near geometry) whenever the scene is rendered in HDR. */
  softensParticles: boolean;
  /** A `GroundPlane` repeats its texture `scaleU` times per `squareSize` instead of per metre. */
  scalesGroundBySquare: boolean;
  /** If the path is a Torque stock shader that the renderer implements itself, returns that shader's name. */
  stockShaderAt?(path: string): string | undefined;
}

export const DEFAULT_CONVENTIONS: Readonly<Conventions> = {
  hasClassicMaterials: false,
  fallsBackFromShaders: false,
  letsEffectsRefuse: false,
  searchesParentFolders: false,
  softensParticles: false,
  scalesGroundBySquare: false,
};
