import t from 'tap';
import { expectAll, expectRefusals } from '../../../support/engine.js';
import { startTorque } from '../../../support/torque.js';

await t.test('modules load after those that they need, and declare assets', async (t) => {
  const module = (id: string, more: string) => ({
    [`${id}/${id}.module.taml`]: `<ModuleDefinition ModuleId="${id}" VersionId="1" ScriptFile="main.cs" CreateFunction="create"
      DestroyFunction="destroy" ${more}><DeclaredAssets Extension="asset.taml" Recurse="true"/></ModuleDefinition>`,
    [`${id}/main.cs`]: `function ${id}::create(%this) { $log = $log @ "+${id}"; %this.add(new ScriptObject(${id}Thing)); }
      function ${id}::destroy() { $log = $log @ "-${id}"; }`,
  });
  const files = {
    ...module('App', 'Group="Game" Dependencies="Base=1"'),
    ...module('Base', ''),
    ...module('Loop', 'Dependencies="Base=*,Loop=1"'),
    ...module('Needy', 'Dependencies="Base=2"'),
    'Base/deep/hat.asset.taml': '<ShapeAsset AssetName="Hat" fileName="hat.dae"/>',
    'cut/module.taml': '<ModuleDefinition',
  };
  const game = await startTorque(t, 'new AssetQuery(Q);', { files });
  expectRefusals(t, game, {
    'ModuleDatabase.scanModules("");': /cut\/module.taml:1: /,
    'ModuleDatabase.loadExplicit("Loop");': /Loop needs Loop, which is a circle/,
    'ModuleDatabase.loadExplicit("Needy");': /Needy needs Base: there is no such module of version 2/,
  });
  expectAll(t, game, {
    'AssetDatabase.findAssetType(Q, "ShapeAsset") @ $log': 0,
    'ModuleDatabase.loadGroup("Game") SPC ModuleDatabase.loadGroup("game") SPC $log': '1 0 +Base+App',
    'AssetDatabase.findAssetType(Q, "ShapeAsset") SPC Q.getAsset(0)': '1 Base:Hat',
    '$hat = AssetDatabase.acquireAsset("base:hat"); return $hat.fileName SPC AssetDatabase.getAssetPath($hat.getAssetId())':
      'hat.dae Base/deep',
    'ModuleDatabase.loadExplicit("Base"); ModuleDatabase.unloadGroup("Game"); return $log SPC isObject(AppThing)':
      '+Base+App-App 0',
    'ModuleDatabase.findModules(true).ModuleId': 'Base',
    'ModuleDatabase.unloadExplicit("Base"); return isObject($hat) SPC AssetDatabase.isDeclaredAsset("Base:Hat")': '0 0',
  });
});
