/** The points on which games expect different things of the renderer. A boot profile sets them before any script runs. */
export interface Conventions {
  /**
   * Materials follow Torque 3's rules. One without a `mapTo` is mapped to its diffuse map, an object's `material` field
   * prefers a name to a mapping, and nothing is read or loaded for a material until something wears it.
   */
  hasClassicMaterials: boolean;
  /** A game's shader that cannot be used is named once, and its materials are drawn with the engine's own. */
  fallsBackFromShaders: boolean;
  /** `onEnabled` is also called for an effect that is declared enabled, and keeps it off by returning false. */
  letsEffectsRefuse: boolean;
  /** A picture that is not where its path says is looked for in the folders above that one. */
  searchesParentFolders: boolean;
  /** Particles fade into what is behind them whenever the picture is drawn into a texture of floats. */
  softensParticles: boolean;
  /** A `GroundPlane` repeats its texture `scaleU` times in a `squareSize`, and not in a metre. */
  scalesGroundBySquare: boolean;
  /** The name of the stock shader at that path, if it is one whose work the renderer does itself. */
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
