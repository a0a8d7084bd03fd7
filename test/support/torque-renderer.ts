/** The part of a Torque game's core scripts that sets up its renderer, with non-stock object names and folders. */

/** None of the files exists. `constants` sets shader constants from variables, as a game's options would. */
function stockEffect(name: string, shaders: string[], constants: Record<string, string> = {}, more = '') {
  const data = shaders.map(
    (file) => `singleton ShaderData(${file}Data) {
      DXPixelShaderFile = "moved/${file}.hlsl"; OGLVertexShaderFile = "moved/gl/postFxV.glsl";
      OGLPixelShaderFile = "moved/gl/${file}.glsl"; samplerNames[1] = "$colorCorrectionTex"; };`,
  );
  const calls = Object.entries(constants).map(([constant, value]) => `%this.setShaderConst("$${constant}", ${value});`);
  const inner = shaders.slice(1).map((file) => `new PostEffect() { shader = ${file}Data; };`);
  return `${data.join('')}
    function ${name}::setShaderConsts(%this) { ${calls.join('')} }
    singleton PostEffect(${name}) { shader = ${shaders[0]}Data; ${more} ${inner.join('')} };`;
}

export const RENDER_CORE = `
  function resetOptions() {
    $gamma = 2.2; $contrast = 1; $brightness = 0; $toneMapping = 0; $bloom = 0; $farBlur = 1;
    foreach$ (%effect in "Hdr Corners Focus Rays Edges Vignette Lens Ripple Smear") %effect.disable();
    foreach$ (%effect in "Gamma Glow Fog") %effect.enable();
    Gamma.texture[1] = "";
    setLightManager("Advanced Lighting");
  }
  function onLightManagerActivate(%name) { $log = $log @ "+" @ %name; Deep.enabled = %name $= "Advanced Lighting"; }
  function onLightManagerDeactivate(%name) { $log = $log @ "-" @ %name; }

  new RenderPassManager(DiffuseRenderPassManager);
  new RenderFormatToken(Deep) { enabled = false; format = getBestHDRFormat(); };
  DiffuseRenderPassManager.addManager(new RenderPassStateBin() { renderOrder = 0; stateToken = Deep; });
  DiffuseRenderPassManager.addManager(new RenderGlowMgr(GlowBin) { renderOrder = 5; });
  DiffuseRenderPassManager.addManager(new RenderObjectMgr(SkyBin) { binType = "Sky"; renderOrder = 1; });
  DiffuseRenderPassManager.addManager(new RenderMeshMgr(MeshBin) { renderOrder = 2; });
  DiffuseRenderPassManager.addManager(new RenderParticleMgr(ParticleBin) { renderOrder = 3; });
  DiffuseRenderPassManager.addManager(new RenderTranslucentMgr(TranslucentBin) { renderOrder = 4; });

  ${stockEffect('Gamma', ['gammaP'], { OneOverGamma: '1 / $gamma', Contrast: '$contrast', Brightness: '$brightness' })}
  ${stockEffect('Hdr', ['brightPassFilterP', 'finalPassCombineP'], {
    g_fEnableToneMapping: '$toneMapping',
    g_fMiddleGray: '0.5',
    g_fBloomScale: '$bloom',
    adaptRate: '1000',
  })}
  ${stockEffect('Corners', ['SSAO_P', 'SSAO_Blur_P'], { overallStrength: '4', lRadius: '2' })}
  ${stockEffect('Focus', ['DOF_DownSample_P', 'DOF_Final_P'], {
    dofEqFar: '$Param::FarDist SPC -5 SPC 1',
    maxFarCoC: '$farBlur',
  })}
  ${stockEffect('Rays', ['lightRayOccludeP', 'lightRayP'], { exposure: '0.002' })}
  ${stockEffect('Edges', ['fxaaP'])}
  ${stockEffect('Vignette', ['VignetteP'], { Vmin: '0.2', Vmax: '0.6' })}
  ${stockEffect('Lens', ['chromaticLens'], { colorDistort: '"0.2 0 0"' })}
  ${stockEffect('Ripple', ['turbulenceP'])}
  ${stockEffect('Smear', ['motionBlurP'])}
  ${stockEffect('Glow', ['glowBlurP'])}
  ${stockEffect('Fog', ['fogP'])}
  ${stockEffect('Normals', ['dbgNormalVisualizeP'])}
  resetOptions();`;

/** A page plays alone, with a camera at the origin that looks along y. */
const MAIN = `
  function GameConnection::onConnect(%client) {
    %client.activateGhosting();
    %client.setControlObject(new Camera(Eye) { dataBlock = Lens1; });
    $instantGroup = new SimGroup(MissionCleanup);
  }
  if ($Game::argv[1] $= "-dedicated") {
    setNetPort(1);
  } else {
    singleton GuiControlProfile(GuiDefaultProfile) {};
    new GuiCanvas(Canvas).setContent(new GameTSCtrl(PlayGui) { forceFOV = 90; });
    exec("core.cs");
    datablock CameraData(Lens1) {};
    new GameConnection(ServerConnection).connectLocal();
  }`;

export const STUDIO_FILES = { 'main.cs': MAIN, 'core.cs': RENDER_CORE };
