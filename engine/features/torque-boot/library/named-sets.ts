/** The sets, groups and databases that Torque's engine makes, and that scripts use by name. */
import type { ScriptConsole } from '../../../../console/script-console.js';
import { SimSet } from '../../../../console/sim/sim-set.js';

/** Each set holds every object of a class. */
const SETS = {
  DataBlockSet: 'SimDataBlock',
  MaterialSet: 'Material',
  TerrainMaterialSet: 'TerrainMaterial',
  SFXSourceSet: 'SFXSource',
  SFXDescriptionSet: 'SFXDescription',
  SFXTrackSet: 'SFXTrack',
  SFXEnvironmentSet: 'SFXEnvironment',
  SFXStateSet: 'SFXState',
  SFXAmbienceSet: 'SFXAmbience',
  SFXParameterGroup: 'SFXParameter',
};
/** Scripts fill these. */
const GROUPS = ['ClientConnectionGroup', 'TCPGroup'];
const DATABASES = { ModuleDatabase: 'ModuleManager', AssetDatabase: 'AssetManager' };

export function createNamedObjects(console: ScriptConsole): void {
  const { sim, classes } = console;
  for (const name of GROUPS) sim.createPermanentGroup(name);
  for (const [name, className] of Object.entries(SETS))
    sim.collect(classes.require(className), sim.add(Object.assign(new SimSet(console), { name })));
  // A program may have left out the feature that defines the class.
  for (const [name, className] of Object.entries(DATABASES)) {
    const database = classes.find(className)?.create();
    if (database) sim.add(Object.assign(database, { name }));
  }
}
