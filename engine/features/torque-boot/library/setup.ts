import type { ScriptConsole } from '../../../../console/script-console.js';
import { MainLoop } from '../../../kernel/main-loop.js';
import { TorqueDialect } from './dialect.js';
import { FrameRateRange } from './frame-rates.js';
import { createNamedObjects } from './named-sets.js';
import { setUpSound } from './sound.js';
import { setUpVariables } from './variables.js';

/** Classes of this engine that Torque3D 3.10 lacks, so that a game may have given their names to its own objects. */
const NEW_CLASSES = `AmbientSpace ArithmeticNode BoxEnvironmentProbe CameraTarget ComparisonNode GradientSky ParameterNode
  PostFXSettings ReflectionProbe RenderPass ScriptComponent ShaderGraph Skylight SphereEnvironmentProbe TextureNode
  TimeNode`;

export function setUpLibrary(console: ScriptConsole): void {
  console.dialect = new TorqueDialect(console);
  console.classes.letYield(NEW_CLASSES.split(/\s+/).map((name) => console.classes.require(name).binding));
  setUpVariables(console);
  createNamedObjects(console);
  setUpSound(console);
  const frameRates = console.service(FrameRateRange);
  console.service(MainLoop).tick.add('late tick', () => frameRates.processTick());
}
