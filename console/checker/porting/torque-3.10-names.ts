// Written by engine/tools/list-torque-names.ts from the source of Torque3D 3.10.1. Do not edit.
export const TORQUE_NAMES = `
(global)
  methods: Assert ColorFloatToInt ColorHEXToRGB ColorHSBToRGB ColorIntToFloat ColorRGBToHEX ColorRGBToHSB
  CompileLanguage DNetSetLogging GenerateTamlSchema IsDirectory MathInit MatrixCreate MatrixCreateFromEuler
  MatrixMulPoint MatrixMulVector MatrixMultiply NavMeshIgnore NavMeshUpdateAll NavMeshUpdateAroundObject
  NavMeshUpdateOne OpenVRIsCompiledIn ResetGFX SetFogVolumeQuality StartClientReplication StartFoliageReplication
  StripMLControlChars TamlRead TamlWrite TestFunction2Args VectorAdd VectorCross VectorDist VectorDiv VectorDot
  VectorLen VectorLerp VectorMidPoint VectorMul VectorNormalize VectorOrthoBasis VectorReflect VectorRot VectorScale
  VectorSub activateDirectInput activatePackage addBadWord addCaseSensitiveStrings addGlobalShaderMacro
  addMaterialMapping addTaggedString aiAddPlayer aiConnect allowConnections backtrace beginSampling buildTaggedString
  calcExplosionCoverage call cancel cancelAll cancelServerQuery cleanupTexturePool clearClientPaths
  clearGFXResourceFlags clearServerPaths closeNetPort closeSplashWindow cls collapseEscape collapseFilename
  commandToClient commandToServer compile consoleExportXML containerBoxEmpty containerFindFirst containerFindNext
  containerRayCast containerSearchCurrDist containerSearchCurrRadiusDist containerSearchNext containsBadWords
  countBits createPath cycleResources dbgDisconnect dbgIsConnected dbgSetParameters deactivateDirectInput
  deactivatePackage debug debugDumpAllObjects debugEnumInstances debug_debugbreak debugv decalManagerAddDecal
  decalManagerClear decalManagerDirty decalManagerEditDecal decalManagerLoad decalManagerRemoveDecal decalManagerSave
  deleteDataBlocks deleteVariables describeGFXResources describeGFXStateBlocks detag disableJoystick disableXInput
  dispatchMessage dispatchMessageObject displaySplashWindow dumpAlloc dumpConsoleClasses dumpConsoleFunctions
  dumpEngineDocs dumpFontCacheStatus dumpMaterialInstances dumpMemSnapshot dumpNetStats dumpNetStringTable
  dumpProcessList dumpRandomNormalMap dumpStringMemStats dumpTextureObjects dumpUnflaggedAllocs duplicateCachedFont
  echo echoInputState enableJoystick enableSamples enableWinConsole enableXInput endsWith enumColladaForImport
  enumerateConsoleClasses enumerateConsoleClassesByCategory error eval excludeOtherInstance exec execPrefs
  expandEscape expandFilename expandOldFilename export exportCachedFont exportEngineAPIToXML fileBase fileCreatedTime
  fileDelete fileExt fileModifiedTime fileName filePath fileSize filterString findFirstFile findFirstFileMultiExpr
  findNextFile findNextFileMultiExpr firstWord flagCurrentAllocs flagCurrentGFXResources flushTextureCache
  fmodDumpDSPInfo fmodDumpMemoryStats freeMemoryDump generateUUID getActiveDDSFiles getActiveLightManager
  getAppVersionNumber getAppVersionString getBestHDRFormat getBitmapInfo getBoxCenter getBuildString
  getCategoryOfClass getClipboard getCompileTimeString getCoreLangTable getCurrentActionMap getCurrentDirectory
  getDSOPath getDescriptionOfClass getDesktopResolution getDirectoryList getDisplayDeviceInformation
  getDisplayDeviceList getEngineName getEventTimeLeft getExecutableName getField getFieldCount getFields getFileCRC
  getFileCount getFileCountMultiExpr getFirstNumber getFormatExtensions getFormatFilters getFunctionPackage
  getJoystickAxes getLightManagerNames getLocalTime getMainDotCsDir getMapEntry getMaterialMapping getMax
  getMaxDynamicVerts getMaxFrameAllocation getMethodPackage getMin getMissionAreaServerObject getModNameFromPath
  getNavMeshEventManager getOVRHMDCount getOVRHMDCurrentIPD getOVRHMDDisplayDeviceId getOVRHMDDisplayDeviceType
  getOVRHMDManufacturer getOVRHMDProductName getOVRHMDProfileIPD getOVRHMDResolution getOVRHMDVersion
  getOVRSensorAcceleration getOVRSensorAngVelocity getOVRSensorCount getOVRSensorEulerRotation
  getOVRSensorMagnetometerCalibrated getOVRSensorYawCorrection getPackageList getPixelShaderVersion getPrefsPath
  getRandom getRandomSeed getRazerHydraControllerPos getRazerHydraControllerRot getRazerHydraControllerTransform
  getRealTime getRecord getRecordCount getRecords getScheduleDuration getServerCount getSimTime getStockColorCount
  getStockColorF getStockColorI getStockColorName getSubStr getTag getTaggedString getTemporaryDirectory
  getTemporaryFileName getTerrainHeight getTerrainHeightBelowPosition getTerrainUnderWorldPoint getTextureProfileStats
  getTimeSinceStart getToken getTokenCount getTokens getTrailingNumber getUniqueInternalName getUniqueName
  getUserDataDirectory getUserHomeDirectory getVariable getVersionNumber getVersionString getWebDeployment getWord
  getWordCount getWords getWorkingDirectory getXInputState gotoWebPage importCachedFont initContainerRadiusSearch
  initContainerTypeSearch initDisplayDeviceInfo inputLog isAddressTypeAvailable isClass isCurrentScriptToolScript
  isDebugBuild isDefined isEventPending isFile isFloat isFunction isInt isJoystickDetected isJoystickEnabled
  isKoreanBuild isLeapMotionActive isMemberOfClass isMethod isObject isOculusVRDeviceActive isPackage
  isQueueRegistered isRazerHydraActive isRazerHydraControllerDocked isScriptPathExpando isShippingBuild isStockColor
  isToolBuild isValidIP isValidObjectName isValidPort isWriteableFileName isXInputConnected isalnum isspace lightScene
  linkNamespaces listGFXResources loadColladaLights loadObject lockMouse log logError logWarning ltrim m2Pi mAbs mAcos
  mAsin mAtan mCeil mClamp mCos mDegToRad mFMod mFloatLength mFloor mGetAngleBetweenVectors mIsPow2 mLerp mLog mPi
  mPow mRadToDeg mRandomDir mRandomPointInSphere mRound mRoundColour mSaturate mSin mSolveCubic mSolveQuadratic
  mSolveQuartic mSqrt mTan makeFullPath makeRelativePath mathInit messageBox monthNumToStr nameToID nextToken openFile
  openFolder ovrDismissWarnings ovrDumpMetrics ovrIsDisplayingWarning ovrResetAllSensors pathConcat pathCopy
  pathOnMissionLoadDone physicsDebugDraw physicsDestroy physicsDestroyWorld physicsGetTimeScale physicsInit
  physicsInitWorld physicsPluginPresent physicsRestoreState physicsSetTimeScale physicsSimulationEnabled
  physicsStartSimulation physicsStopSimulation physicsStoreState playJournal playJournalToVideo popInstantGroup
  populateAllFontCacheRange populateAllFontCacheString populateFontCacheRange populateFontCacheString
  preloadClientDataBlocks printGFXGLTimers profilerDump profilerDumpToFile profilerEnable profilerMarkerEnable
  profilerReset pushInstantGroup queryAllServers queryLanServers queryMasterServer querySingleServer quit
  quitWithErrorMessage quitWithStatus reInitMaterials realQuit redbookClose redbookGetDeviceCount redbookGetDeviceName
  redbookGetLastError redbookGetTrackCount redbookGetVolume redbookOpen redbookPlay redbookSetVolume redbookStop
  registerMessageListener registerMessageQueue reloadResource reloadTextures removeField removeGlobalShaderMacro
  removeRecord removeScriptPathExpando removeTaggedString removeToken removeWord resetFPSTracker resetLightManager
  resetXInput resourceDump restWords restartInstance rtrim rumble saveJournal saveObject sbmDumpStats sbmDumpStrings
  sceneDumpZoneStates sceneGetZoneOwner schedule screenShot setClipboard setCoreLangTable setCurrentDirectory
  setDefaultFov setField setFov setLightManager setLogMode setNetPort setOVRHMDAsGameConnectionDisplayDevice
  setOVRHMDCurrentIPD setOVRSensorYawCorrection setOptimalOVRCanvasSize setPixelShaderVersion setRandomSeed setRecord
  setReflectFormat setScriptPathExpando setServerInfo setShadowManager setShadowVizLight setToken setVariable setWord
  setZoomSpeed sfxCreateDevice sfxCreateSource sfxDeleteDevice sfxDeleteWhenStopped sfxDumpSources
  sfxDumpSourcesToString sfxGetActiveStates sfxGetAvailableDevices sfxGetDeviceInfo sfxGetDistanceModel
  sfxGetDopplerFactor sfxGetRolloffFactor sfxPlay sfxPlayOnce sfxSetDistanceModel sfxSetDopplerFactor
  sfxSetRolloffFactor sfxStop sfxStopAndDelete shellExecute sizeof snapToggle spawnObject startFileChangeNotifications
  startHeartbeat startPrecisionTimer startVideoCapture startsWith stopFileChangeNotifications stopHeartbeat
  stopPrecisionTimer stopSampling stopServerQuery stopVideoCapture strIsMatchExpr strIsMatchMultipleExpr
  strToPlayerName strToggleCaseToWords strasc strchr strchrpos strcmp strformat stricmp strinatcmp stripChars
  stripTrailingNumber strlen strlenskip strlwr strnatcmp strpos strposr strrchr strrchrpos strrepeat strreplace strstr
  strupr telnetSetParameters testDumpDirectories testDumpPaths testFileTouch testGetFileTimes testHasSubdir
  testJavaScriptBridge trace trim tsUpdateImposterImages unregisterMessageListener unregisterMessageQueue
  validateMemory warn weekdayNumToStr writeFontCache callbacks: onDataBlockObjectReceived onLightManagerActivate
  onLightManagerDeactivate
AIClient < AIConnection
  methods: getAimLocation getLocation getMoveDestination getTargetObject missionCycleCleanup move moveForward
  setAimLocation setMoveDestination setMoveSpeed setTargetObject stop callbacks: onConnect
AIConnection < GameConnection
  methods: getAddress getFreeLook getMove getTrigger setFreeLook setMove setTrigger
AIPlayer < Player
  fields: AttackRadius allowClimb allowDrop allowJump allowLedge allowSwim allowTeleport allowWalk mMoveTolerance
  moveStuckTestDelay moveStuckTolerance methods: checkInFoV checkInLos clearAim clearMoveTrigger clearMoveTriggers
  findCover findNavMesh followNavPath followObject getAiPose getAimLocation getAimObject getMoveDestination
  getMoveSpeed getMoveTrigger getNavMesh getNavSize getPathDestination getTargetDistance repath setAiPose
  setAimLocation setAimObject setMoveDestination setMoveSpeed setMoveTrigger setNavSize setPathDestination stop
AITurretShape < TurretShape
  methods: activateTurret addToIgnoreList deactivateTurret getTarget getWeaponLeadVelocity hasTarget recenterTurret
  removeFromIgnoreList resetTarget setAllGunsFiring setGunSlotFiring setTurretState setWeaponLeadVelocity
  startScanForTargets startTrackingTarget stopScanForTargets stopTrackingTarget
AITurretShapeData < TurretShapeData
  fields: maxScanDistance maxScanHeading maxScanPitch maxWeaponRange scanTickFrequency scanTickFrequencyVariance
  stateDirection stateFire stateName stateScaleAnimation stateScan stateScript stateSequence stateTimeoutValue
  stateTransitionOnActivated stateTransitionOnAtRest stateTransitionOnDeactivated stateTransitionOnNoTarget
  stateTransitionOnNotAtRest stateTransitionOnTarget stateTransitionOnTimeout stateWaitForTimeout trackLostTargetTime
  weaponLeadVelocity
AccumulationVolume < SceneObject
  fields: edge plane point files: texture
ActionMap < SimObject
  methods: bind bindCmd bindObj getBinding getCommand getDeadZone getScale isInverted pop push save unbind unbindObj
AdvancedLightBinManager < RenderTexTargetBinManager
AnimationComponent < Component
  methods: destroyThread getAnimationCount getAnimationIndex getAnimationName getThreadAnimation pauseThread
  playThread setThreadAnimation setThreadDir setThreadPosition setThreadTimeScale stopThread callbacks: onAnimationEnd
  onAnimationStart onAnimationTrigger
ArrayObject < SimObject
  fields: caseSensitive key methods: add append count countKey countValue crop duplicate echo empty erase getCurrent
  getIndexFromKey getIndexFromValue getKey getValue insert moveFirst moveLast moveNext movePrev pop_back pop_front
  push_back push_front setCurrent setKey setValue sort sorta sortd sortf sortfd sortfk sortfkd sortk sortka sortkd
  sortn sortna sortnd sortnk sortnka sortnkd uniqueKey uniqueValue
AssetBase < SimObject
  methods: getAssetId refreshAsset
AssetManager < SimObject
  fields: EchoInfo IgnoreAutoUnload methods: acquireAsset addDeclaredAsset addModuleDeclaredAssets addPrivateAsset
  compileReferencedAssets deleteAsset dumpDeclaredAssets findAllAssets findAssetAutoUnload findAssetCategory
  findAssetDependsOn findAssetInternal findAssetIsDependedOn findAssetLooseFile findAssetName findAssetPrivate
  findAssetType findInvalidAssetReferences findTaggedAssets getAssetCategory getAssetDescription getAssetFilePath
  getAssetModule getAssetName getAssetPath getAssetTags getAssetType getDeclaredAssetCount getLoadedExternalAssetCount
  getLoadedInternalAssetCount getMaxLoadedExternalAssetCount getMaxLoadedInternalAssetCount getReferencedAssetCount
  isAssetAutoUnload isAssetInternal isAssetLoaded isAssetPrivate isDeclaredAsset isReferencedAsset purgeAssets
  refreshAllAssets refreshAsset releaseAsset removeDeclaredAsset removeDeclaredAssets renameDeclaredAsset
  renameReferencedAsset restoreAssetTags saveAssetTags
AssetQuery < SimObject
  fields: Count methods: clear getAsset getCount set
AssetTagsManifest < SimObject
  methods: createTag deleteTag getAssetTag getAssetTagCount getTag getTagCount hasTag isTag renameTag tag untag
BanList
  methods: add addAbsolute export isBanned removeBan
BasicClouds < SceneObject
  fields: height layerEnabled texDirection texOffset texScale texSpeed files: texture
Camera < ShapeBase
  fields: angularDrag angularForce brakeMultiplier controlMode drag force mass newtonMode newtonRotation
  speedMultiplier methods: autoFitRadius getAngularVelocity getMode getOffset getPosition getRotation getVelocity
  isEditOrbitMode isRotationDamped lookAt setAngularDrag setAngularForce setAngularVelocity setBrakeMultiplier setDrag
  setEditOrbitMode setEditOrbitPoint setFlyForce setFlyMode setMass setNewtonFlyMode setOffset setOrbitMode
  setOrbitObject setOrbitPoint setRotation setSpeedMultiplier setTrackObject setValidEditOrbitPoint setVelocity
CameraBookmark < MissionMarker
CameraComponent < Component
  fields: FOV MaxFOV MinFOV ScreenAspect positionOffset rotationOffset targetNode useParentTransform methods:
  getForwardVector getMode getRightVector getUpVector getWorldPosition setForwardVector callbacks: validateCameraFov
CameraData < ShapeBaseData
CameraOrbiterComponent < Component
  fields: Rotation maxPitchAngle minPitchAngle orbitDistance
CloudLayer < SceneObject
  fields: baseColor coverage exposure height texDirection texScale texSpeed windSpeed files: texture
CollisionComponent < Component
  fields: BlockCollisions CollisionMeshPrefix CollisionType DecalType LineOfSightType methods: getBestCollisionAngle
  getBestContact getCollisionAngle getCollisionCount getCollisionNormal getContactMaterial getContactNormal
  getContactObject getContactPoint getContactTime getNumberOfContacts hasContact
CollisionTrigger < GameBase
  fields: enterCommand leaveCommand polyhedron tickCommand methods: getNumObjects getObject callbacks: onAdd onRemove
Component < NetObject
  fields: Owner componentType description enabled friendlyName networkType networked methods: addComponentField
  addDependency beginGroup endGroup getBehaviorFieldUserData getComponentField getComponentFieldCount
  getComponentFieldDescription setComponentield setDirty
ComponentAsset < AssetBase
  fields: componentClass componentName componentType description friendlyName
CompoundUndoAction < UndoAction
  methods: addAction
ConsoleLogger < SimObject
  fields: level methods: attach detach
ConvexShape < SceneObject
  fields: material surface
CoverPoint < SceneObject
  fields: peekLeft peekOver peekRight quality size methods: isOccupied
CreatorTree < GuiArrayCtrl
  methods: addGroup addItem clear fileNameMatch getName getParent getSelected getValue isGroup
CubemapData < SimObject
  files: cubeFace methods: getFilename updateFaces
CustomMaterial < Material
  fields: fallback forwardLit shader stateBlock target version
DBDeleteUndoAction < UndoAction
DBRetargetUndoAction < UndoAction
DICreateUndoAction < UndoAction
DIDeleteUndoAction < UndoAction
DbgFileView < GuiArrayCtrl
  methods: clearBreakPositions findString getCurrentLine open removeBreak setBreak setBreakPosition setCurrentLine
Debris < GameBase
  fields: lifetime methods: init
DebrisData < GameBaseData
  fields: baseRadius bounceVariance elasticity emitters explodeOnMaxBounce explosion fade friction gravModifier
  ignoreWater lifetime lifetimeVariance maxSpinSpeed minSpinSpeed numBounces snapOnMaxBounce staticOnMaxBounce
  terminalVelocity texture useRadiusMass velocity velocityVariance files: shapeFile
DebugDrawer < SimObject
  methods: drawBox drawLine setLastTTL setLastZTest toggleDrawing toggleFreeze
DecalData < SimDataBlock
  fields: clippingAngle fadeEndPixelSize fadeStartPixelSize fadeTime frame lifeSpan material randomize renderPriority
  size texCols texRows textureCoordCount textureCoords methods: postApply
DecalManager < SceneObject
DecalRoad < SceneObject
  fields: breakAngle material node renderPriority textureLength methods: postApply regenerate
DeclaredAssets < SimObject
  fields: Extension Path Recurse
EditManager < GuiControl
  methods: editorDisabled editorEnabled gotoBookmark isEditorEnabled setBookmark
EditTSCtrl < GuiTSCtrl
  fields: allowBorderMove borderMovePixelSize borderMoveSpeed consoleCircleSegments consoleFillColor consoleFrameColor
  consoleLineWidth consoleSphereLevel gizmoProfile gridColor gridMinorTickColor gridOriginColor gridSize
  missionAreaFillColor missionAreaFrameColor missionAreaHeightAdjust renderMissionArea renderOrthoGrid
  renderOrthoGridPixelBias methods: getDisplayType getGizmo getOrthoFOV isMiddleMouseDown renderBox renderCircle
  renderLine renderSphere renderTriangle setDisplayType setOrthoFOV
EditorIconRegistry
  methods: add clear findIconByClassName findIconBySimObject loadFromPath
Entity < GameBase
  fields: LocalPosition LocalRotation Position Rotation methods: addComponent clearComponents getComponent
  getComponentByIndex getComponentCount getMountTransform getMoveRotation getMoveTrigger getMoveVector lookAt
  mountObject removeComponent rotateTo setBox setComponentDirty setForwardVector setMountOffset setMountRotation
EventManager < SimObject
  fields: queue methods: dumpEvents dumpSubscribers isRegisteredEvent postEvent registerEvent remove removeAll
  subscribe unregisterEvent
ExampleAsset < AssetBase
Explosion < GameBase
ExplosionData < GameBaseData
  fields: camShakeAmp camShakeDuration camShakeFalloff camShakeFreq camShakeRadius debris debrisNum debrisNumVariance
  debrisPhiMax debrisPhiMin debrisThetaMax debrisThetaMin debrisVelocity debrisVelocityVariance delayMS delayVariance
  emitter explosionScale faceViewer lifetimeMS lifetimeVariance lightEndBrightness lightEndColor lightEndRadius
  lightNormalOffset lightStartBrightness lightStartColor lightStartRadius offset particleDensity particleEmitter
  particleRadius playSpeed shakeCamera sizes soundProfile subExplosion times files: explosionShape
FieldBrushObject < SimObject
  fields: description sortName methods: copyFields pasteFields queryFields queryGroups
FileDialog < SimObject
  fields: changePath defaultFile defaultPath fileName filters title methods: Execute
FileObject < SimObject
  methods: close isEOF openForAppend openForRead openForWrite peekLine readLine writeLine writeObject
FileStreamObject < StreamObject
  methods: close open
FlyingVehicle < Vehicle
  methods: useCreateHeight
FlyingVehicleData < VehicleData
  fields: autoAngularForce autoInputDamping autoLinearForce backwardJetEmitter createHoverHeight downJetEmitter
  engineSound forwardJetEmitter horizontalSurfaceForce hoverHeight jetSound maneuveringForce maxAutoSpeed
  minTrailSpeed rollForce rotationalDrag steeringForce steeringRollForce trailEmitter vertThrustMultiple
  verticalSurfaceForce
ForcedMaterialMeshMgr < RenderMeshMgr
  fields: material
Forest < SceneObject
  fields: lodReflectScalar files: dataFile methods: clear isDirty regenCells saveDataFile
ForestBrush < SimGroup
  methods: containsItemData
ForestBrushElement < SimObject
  fields: elevationMax elevationMin forestItemData probability rotationRange scaleExponent scaleMax scaleMin sinkMax
  sinkMin sinkRadius slopeMax slopeMin
ForestBrushTool < ForestTool
  fields: hardness mode pressure size methods: collectElements
ForestEditorCtrl < EditTSCtrl
  methods: deleteMeshSafe getActiveTool isDirty setActiveForest setActiveTool updateActiveForest
ForestItemData < SimDataBlock
  fields: branchAmp collidable dampingCoefficient detailAmp detailFreq mass radius rigidity tightnessCoefficient
  trunkBendScale windScale files: shapeFile
ForestSelectionTool < ForestTool
  methods: clearSelection copySelection cutSelection deleteSelection getSelectionCount pasteSelection
ForestTool < SimObject
ForestWindEmitter < SceneObject
  fields: gustFrequency gustStrength gustWobbleStrength gustYawAngle gustYawFrequency hasMount radialEmitter radius
  strength turbulenceFrequency turbulenceStrength windEnabled methods: attachToObject
GFXCardProfilerAPI
  methods: getBestDepthFormat getCard getRenderer getVendor getVersion getVideoMemoryMB queryProfile setCapability
GFXInit
  methods: createNullDevice getAdapterCount getAdapterMode getAdapterModeCount getAdapterName getAdapterOutputName
  getAdapterShaderModel getAdapterType getDefaultAdapterIndex
GFXSamplerStateData < SimObject
  fields: addressModeU addressModeV addressModeW alphaArg1 alphaArg2 alphaArg3 alphaOp colorArg1 colorArg2 colorArg3
  magFilter maxAnisotropy minFilter mipFilter mipLODBias resultArg textureColorOp textureTransform
GFXStateBlockData < SimObject
  fields: alphaDefined alphaTestEnable alphaTestFunc alphaTestRef blendDefined blendDest blendEnable blendOp blendSrc
  colorWriteAlpha colorWriteBlue colorWriteDefined colorWriteGreen colorWriteRed cullDefined cullMode ffLighting
  samplerStates samplersDefined separateAlphaBlendDefined separateAlphaBlendDest separateAlphaBlendEnable
  separateAlphaBlendOp separateAlphaBlendSrc stencilDefined stencilEnable stencilFailOp stencilFunc stencilMask
  stencilPassOp stencilRef stencilWriteMask stencilZFailOp textureFactor vertexColorEnable zBias zDefined zEnable
  zFunc zSlopeBias zWriteEnable
GameBase < SceneObject
  fields: dataBlock methods: applyImpulse applyRadialImpulse getDataBlock setDataBlock callbacks: setControl
GameBaseData < SimDataBlock
  fields: category callbacks: onAdd onMount onNewDataBlock onRemove onUnmount
GameConnection < NetConnection
  methods: activateGhosting chaseCam clearCameraObject clearDisplayDevice delete getCameraObject
  getControlCameraDefaultFov getControlCameraFov getControlObject getControlSchemeAbsoluteRotation getDamageFlash
  getServerConnection getVisibleGhostDistance getWhiteOut isAIControlled isControlObjectRotDampedCamera isDemoPlaying
  isDemoRecording isFirstPerson listClassIDs play2D play3D playDemo resetGhosting setBlackOut setCameraObject
  setConnectArgs setControlCameraFov setControlObject setControlSchemeParameters setFirstPerson setJoinPassword
  setMissionCRC setVisibleGhostDistance startRecording stopRecording transmitDataBlocks callbacks: initialControlSet
  onConnectRequestRejected onConnectRequestTimedOut onConnectionAccepted onConnectionDropped onConnectionError
  onConnectionTimedOut onControlObjectChange onDataBlocksDone onDrop onFlash setLagIcon
GameObjectAsset < AssetBase
  fields: TAMLFilePath gameObjectName scriptFilePath
GameTSCtrl < GuiTSCtrl
Gizmo < SimObject
GizmoProfile < SimObject
  fields: alignment allowSnapRotations allowSnapScale flags gridColor gridSize mode planeDim renderInfoText
  renderMoveGrid renderPlane renderPlaneHashes renderSolid renderWhenUsed rotateScalar rotationSnap scaleScalar
  scaleSnap screenLength snapToGrid
GroundCover < SceneObject
  fields: billboardUVs clumpExponent clumpRadius dissolveRadius gridSize invertLayer layer lockFrustum material
  maxBillboardTiltAngle maxClumpCount maxElements maxElevation maxSlope minClumpCount minElevation noBillboards
  noShapes probability radius reflectScale renderCells seed shapeCullRadius shapesCastShadows sizeExponent sizeMax
  sizeMin windDirection windGustFrequency windGustLength windGustStrength windScale windTurbulenceFrequency
  windTurbulenceStrength zOffset files: shapeFilename
GroundPlane < SceneObject
  fields: material scaleU scaleV squareSize methods: postApply
GuiArrayCtrl < GuiControl
  callbacks: onCellHighlighted onCellSelected
GuiAutoScrollCtrl < GuiTickCtrl
  fields: childBorder isLooping resetDelay scrollDirection scrollOutOfSight scrollSpeed startDelay methods: reset
  callbacks: onComplete onReset onStart onTick
GuiBackgroundCtrl < GuiControl
GuiBitmapBarCtrl < GuiBitmapCtrl
  fields: flipClip percent vertical
GuiBitmapBorderCtrl < GuiControl
GuiBitmapButtonCtrl < GuiButtonCtrl
  fields: autoFitExtents bitmapMode masked useModifiers useStates files: bitmap methods: setBitmap callbacks:
  onAltClick onCtrlClick onDefaultClick onShiftClick
GuiBitmapButtonTextCtrl < GuiBitmapButtonCtrl
GuiBitmapCtrl < GuiControl
  fields: color wrap files: bitmap methods: setBitmap setNamedTexture setValue
GuiBorderButtonCtrl < GuiButtonBaseCtrl
GuiBubbleTextCtrl < GuiTextCtrl
GuiButtonBaseCtrl < GuiControl
  fields: buttonType groupNum text textID useMouseEvents methods: getText performClick resetState setStateOn setText
  setTextID callbacks: onClick onDoubleClick onMouseDown onMouseDragged onMouseEnter onMouseLeave onMouseUp
  onRightClick
GuiButtonCtrl < GuiButtonBaseCtrl
GuiCanvas < GuiControl
  fields: alwaysHandleMouseButtons displayWindow numFences methods: clientToScreen cursorClick cursorNudge cursorOff
  cursorOn findFirstMatchingMonitor getContent getCursorPos getExtent getMode getModeCount getMonitorCount
  getMonitorName getMonitorRect getMouseControl getVideoMode getWindowPosition hideCursor hideWindow isCursorOn
  isCursorShown isFullscreen isMaximized isMinimized maximizeWindow minimizeWindow popDialog popLayer pushDialog
  renderFront repaint reset restoreWindow screenToClient setContent setCursor setCursorPos setFocus setMenuBar
  setVideoMode setWindowPosition setWindowTitle showCursor showWindow toggleFullscreen
GuiCheckBoxCtrl < GuiButtonBaseCtrl
  methods: isStateOn setStateOn
GuiChunkedBitmapCtrl < GuiControl
  fields: tile useVariable files: bitmap methods: setBitmap
GuiClockHud < GuiControl
  fields: fillColor frameColor showFill showFrame textColor methods: getTime setReverseTime setTime
GuiColorPickerCtrl < GuiControl
  fields: actionOnMove baseColor displayMode pickColor selectorGap showReticle useSRGB methods: getSelectorPos
  setSelectorColor setSelectorPos updateColor
GuiConsole < GuiArrayCtrl
  callbacks: onMessageSelected
GuiConsoleEditCtrl < GuiTextEditCtrl
  fields: useSiblingScroller
GuiConsoleTextCtrl < GuiControl
  fields: expression
GuiContainer < GuiControl
  fields: anchorBottom anchorLeft anchorRight anchorTop docking margin padding
GuiControl < SimGroup
  fields: accelerator active altCommand command extent horizSizing hovertime isContainer langTableMod minExtent
  position profile tooltip tooltipProfile variable vertSizing visible methods: addGuiControl clearFirstResponder
  controlIsChild findHitControl findHitControls getAspect getCenter getExtent getFirstResponder getGlobalCenter
  getGlobalPosition getMinExtent getParent getPosition getRoot getValue isActive isAwake isFirstResponder
  isMouseLocked isVisible makeFirstResponder pointInControl resize setActive setCenter setExtent setFirstResponder
  setPosition setPositionGlobal setProfile setValue setVisible callbacks: onAction onActive onAdd onControlDragEnter
  onControlDragExit onControlDragged onControlDropped onDialogPop onDialogPush onGainFirstResponder
  onLoseFirstResponder onRemove onSleep onVisible onWake
GuiControlArrayControl < GuiControl
  fields: colCount colSizes colSpacing rowSize rowSpacing
GuiControlProfile < SimObject
  fields: autoSizeHeight autoSizeWidth bevelColorHL bevelColorLL border borderColor borderColorHL borderColorNA
  borderThickness canKeyFocus category cursorColor fillColor fillColorERR fillColorHL fillColorNA fillColorSEL
  fontCharset fontColor fontColorHL fontColorLink fontColorLinkHL fontColorNA fontColorSEL fontColors fontSize
  fontType hasBitmapArray justify modal mouseOverSelected numbersOnly opaque profileForChildren returnTab
  soundButtonDown soundButtonOver tab textOffset files: bitmap methods: getStringWidth
GuiConvexEditorCtrl < EditTSCtrl
  fields: isDirty materialName methods: dropSelectionAtScreenCenter handleDelete handleDeselect hasSelection
  hollowSelection recenterSelection selectConvex splitSelectedFace
GuiCrossHairHud < GuiBitmapCtrl
  fields: damageFillColor damageFrameColor damageOffset damageRect
GuiCursor < SimObject
  fields: hotSpot renderOffset files: bitmapName
GuiDecalEditorCtrl < EditTSCtrl
  fields: currentDecalData methods: deleteDecalDatablock deleteSelectedDecal editDecalDetails getDecalCount
  getDecalLookupName getDecalTransform getMode getSelectionCount retargetDecalDatablock selectDecal setMode
GuiDecoyCtrl < GuiControl
  fields: isDecoy
GuiDirectoryFileListCtrl < GuiListBoxCtrl
  fields: fileFilter filePath methods: getSelectedFile getSelectedFiles reload setFilter setPath
GuiDragAndDropControl < GuiControl
  fields: deleteOnMouseUp methods: startDragging
GuiDynamicCtrlArrayControl < GuiControl
  fields: autoCellSize colCount colSize colSpacing dynamicSize fillRowFirst frozen padding rowCount rowSize rowSpacing
  methods: refresh
GuiEaseViewCtrl < GuiControl
  fields: axisColor ease easeColor easeWidth
GuiEditCtrl < GuiControl
  fields: drawBorderLines drawGuides fullBoxSelection snapSensitivity snapToCanvas snapToCenters snapToControls
  snapToEdges snapToGuides methods: addNewCtrl addSelection bringToFront clearGuides clearSelection deleteSelection
  fitIntoParents getContentControl getCurrentAddSet getMouseMode getNumSelected getSelection getSelectionGlobalBounds
  getTrash justify loadSelection moveSelection pushToBack readGuides removeSelection saveSelection select selectAll
  selectChildren selectParents setContentControl setCurrentAddSet setSnapToGrid toggle writeGuides callbacks:
  onAddNewCtrl onAddNewCtrlSet onAddSelected onClearSelected onControlInspectPostApply onControlInspectPreApply
  onDelete onFitIntoParent onHierarchyChanged onMouseModeChange onPostEdit onPostSelectionNudged onPreEdit
  onPreSelectionNudged onRemoveSelected onSelect onSelectionCloned onSelectionMoved onSelectionResized
  onTrashSelection
GuiEditorRuler < GuiControl
GuiFadeinBitmapCtrl < GuiBitmapCtrl
  fields: done fadeColor fadeInEase fadeInTime fadeOutEase fadeOutTime waitTime callbacks: click onDone
GuiFileTreeCtrl < GuiTreeViewCtrl
  fields: fileFilter rootPath methods: getSelectedPath reload setSelectedPath
GuiFilterCtrl < GuiControl
  fields: controlPoints filter identity showIdentity methods: getValue identity setValue
GuiFormCtrl < GuiPanel
  fields: caption content contentLibrary hasMenu movable methods: getMenuID setCaption callbacks: onResize
GuiFrameSetCtrl < GuiContainer
  fields: autoBalance borderColor borderEnable borderMovable borderWidth columns fudgeFactor rows methods: addColumn
  addRow frameBorder frameMinExtent frameMovable framePadding getColumnCount getColumnOffset getFramePadding
  getRowCount getRowOffset removeColumn removeRow setColumnOffset setRowOffset updateSizes
GuiGameListMenuCtrl < GuiControl
  fields: callbackOnA callbackOnB callbackOnX callbackOnY debugRender methods: activateRow addRow getRowCount
  getRowLabel getSelectedRow isRowEnabled setRowEnabled setRowLabel setSelected callbacks: onChange
GuiGameListMenuProfile < GuiControlProfile
  fields: hitAreaLowerRight hitAreaUpperLeft iconOffset rowSize
GuiGameListOptionsCtrl < GuiGameListMenuCtrl
  methods: addRow getCurrentOption selectOption setOptions
GuiGameListOptionsProfile < GuiGameListMenuProfile
  fields: columnSplit rightPad
GuiGradientCtrl < GuiControl
  fields: actionOnMove baseColor displayMode pickColor showReticle swatchFactor methods: getColor getColorCount
GuiGradientSwatchCtrl < GuiSwatchButtonCtrl
  callbacks: onDoubleClick onMouseDown
GuiGraphCtrl < GuiControl
  fields: centerY plotColor plotInterval plotType plotVariable methods: addAutoPlot addDatum getDatum matchScale
  removeAutoPlot setGraphType
GuiHealthBarHud < GuiControl
  fields: damageFillColor displayEnergy fillColor flip frameColor pulseRate pulseThreshold showFill showFrame
GuiHealthTextHud < GuiControl
  fields: fillColor frameColor pulseRate pulseThreshold showEnergy showFill showFrame showTrueValue textColor
  warnThreshold warningColor
GuiIconButtonCtrl < GuiButtonCtrl
  fields: autoSize buttonMargin iconLocation makeIconSquare sizeIconToButton textLocation textMargin files: iconBitmap
  methods: setBitmap
GuiIdleCamFadeBitmapCtrl < GuiBitmapCtrl
  methods: fadeIn fadeOut
GuiImageList < SimObject
  methods: clear count getImage getIndex insert remove
GuiInputCtrl < GuiMouseEventCtrl
  callbacks: onInputEvent
GuiInspector < GuiStackControl
  fields: dividerMargin groupFilters showCustomFields methods: addInspect apply findByObject getInspectObject
  getNumInspectObjects inspect refresh removeInspect setName setObjectField
GuiInspectorComponentGroup < GuiInspectorGroup
  methods: addDynamicField inspectGroup removeDynamicField
GuiInspectorCustomField < GuiInspectorField
GuiInspectorDatablockField < GuiInspectorTypeMenuBase
GuiInspectorDynamicField < GuiInspectorField
  methods: renameField
GuiInspectorDynamicGroup < GuiInspectorGroup
  methods: addDynamicField inspectGroup removeDynamicField
GuiInspectorEntityGroup < GuiInspectorGroup
  methods: addDynamicField inspectGroup removeDynamicField
GuiInspectorField < GuiControl
  methods: apply applyWithoutUndo getData getInspectedFieldName getInspectedFieldType getInspector reset
GuiInspectorGroup < GuiRolloutCtrl
GuiInspectorMountingGroup < GuiInspectorGroup
  methods: addDynamicField inspectGroup removeDynamicField
GuiInspectorNodeListField < GuiInspectorField
GuiInspectorTypeBitMask32 < GuiInspectorField
  methods: applyBit
GuiInspectorTypeBitMask32Helper < GuiInspectorField
GuiInspectorTypeCheckBox < GuiInspectorField
GuiInspectorTypeColor < GuiInspectorField
GuiInspectorTypeColorF < GuiInspectorTypeColor
GuiInspectorTypeColorI < GuiInspectorTypeColor
GuiInspectorTypeCommand < GuiInspectorField
GuiInspectorTypeCubemapName < GuiInspectorTypeMenuBase
GuiInspectorTypeEaseF < GuiInspectorField
GuiInspectorTypeEnum < GuiInspectorTypeMenuBase
GuiInspectorTypeFileName < GuiInspectorField
  methods: apply
GuiInspectorTypeGuiProfile < GuiInspectorTypeMenuBase
GuiInspectorTypeImageFileName < GuiInspectorTypeFileName
GuiInspectorTypeMaterialName < GuiInspectorField
GuiInspectorTypeMenuBase < GuiInspectorField
GuiInspectorTypeName < GuiInspectorField
GuiInspectorTypePrefabFilename < GuiInspectorTypeFileName
GuiInspectorTypeRectUV < GuiInspectorField
GuiInspectorTypeS32 < GuiInspectorField
GuiInspectorTypeSFXAmbienceName < GuiInspectorDatablockField
GuiInspectorTypeSFXDescriptionName < GuiInspectorDatablockField
GuiInspectorTypeSFXEnvironmentName < GuiInspectorDatablockField
GuiInspectorTypeSFXParameterName < GuiInspectorTypeMenuBase
GuiInspectorTypeSFXSourceName < GuiInspectorTypeMenuBase
GuiInspectorTypeSFXStateName < GuiInspectorTypeMenuBase
GuiInspectorTypeSFXTrackName < GuiInspectorDatablockField
GuiInspectorTypeShapeFilename < GuiInspectorTypeFileName
GuiInspectorTypeTerrainMaterialIndex < GuiInspectorTypeMaterialName
GuiInspectorTypeTerrainMaterialName < GuiInspectorTypeMaterialName
GuiInspectorVariableField < GuiInspectorField
GuiInspectorVariableGroup < GuiInspectorGroup
GuiListBoxCtrl < GuiControl
  fields: allowMultipleSelections colorBullet fitParentWidth makeNameCallback mirrorSet methods: addFilteredItem
  addItem clearItemColor clearItems clearSelection deleteItem doMirror findItemText getItemCount getItemObject
  getItemText getLastClickItem getSelCount getSelectedItem getSelectedItems insertItem removeFilteredItem setCurSel
  setCurSelRange setItemColor setItemText setItemTooltip setMultipleSelection setSelected callbacks: isObjectMirrored
  onClearSelection onDeleteKey onDoubleClick onMouseDragged onMouseUp onSelect onUnSelect
GuiMLTextCtrl < GuiControl
  fields: allowColorChars deniedSound lineSpacing maxChars text useURLMouseCursor methods: addText forceReflow getText
  scrollToBottom scrollToTag scrollToTop setAlpha setCursorPosition setText callbacks: onResize onURL
GuiMLTextEditCtrl < GuiMLTextCtrl
  fields: escapeCommand
GuiMaterialCtrl < GuiContainer
  files: materialName methods: setMaterial
GuiMaterialPreview < GuiTSCtrl
  methods: deleteModel reset setAmbientLightColor setLightColor setModel setOrbitDistance
GuiMenuBar < GuiTickCtrl
  fields: padding methods: addMenu addMenuItem addSubmenuItem clearMenuItems clearMenus clearSubmenuItems removeMenu
  removeMenuItem setCheckmarkBitmapIndex setMenuBitmapIndex setMenuItemBitmap setMenuItemChecked setMenuItemEnable
  setMenuItemSubmenuState setMenuItemText setMenuItemVisible setMenuMargins setMenuText setMenuVisible
  setSubmenuItemChecked callbacks: onMenuItemSelect onMenuSelect onMouseInMenu onSubmenuSelect
GuiMeshRoadEditorCtrl < EditTSCtrl
  fields: DefaultDepth DefaultNormal DefaultWidth HoverNodeColor HoverSplineColor SelectedSplineColor
  bottomMaterialName isDirty sideMaterialName topMaterialName methods: deleteNode getMode getNodeDepth getNodeNormal
  getNodePosition getNodeWidth getSelectedRoad matchTerrainToRoad regenerate setMode setNodeDepth setNodeNormal
  setNodePosition setNodeWidth setSelectedRoad
GuiMessageVectorCtrl < GuiControl
  fields: allowedMatches lineContinuedIndex lineSpacing matchColor maxColorIndex methods: attach detach
GuiMissionAreaCtrl < GuiBitmapCtrl
  fields: cameraColor missionBoundsColor squareBitmap files: handleBitmap methods: setMissionArea updateTerrain
GuiMissionAreaEditorCtrl < EditTSCtrl
  methods: getSelectedMissionArea setSelectedMissionArea
GuiMouseEventCtrl < GuiControl
  fields: lockMouse callbacks: onMouseDown onMouseDragged onMouseEnter onMouseLeave onMouseMove onMouseUp
  onRightMouseDown onRightMouseDragged onRightMouseUp
GuiNavEditorCtrl < EditTSCtrl
  fields: isDirty spawnClass spawnDatablock methods: buildTile deleteLink deselect getMesh getMode getPlayer
  selectMesh setLinkFlags setMode spawnPlayer
GuiNoMouseCtrl < GuiControl
GuiObjectView < GuiTSCtrl
  fields: animSequence cameraRotation cameraSpeed lightAmbient lightColor lightDirection maxOrbitDiststance
  minOrbitDiststance mountedNode mountedSkin orbitDiststance skin files: mountedShapeFile shapeFile methods:
  getCameraSpeed getModel getMountSkin getMountedModel getOrbitDistance getSkin setCameraSpeed setLightAmbient
  setLightColor setLightDirection setModel setMount setMountSkin setMountedModel setOrbitDistance setSeq setSkin
  callbacks: onMouseEnter onMouseLeave
GuiOffscreenCanvas < GuiCanvas
  fields: dynamicTarget targetFormat targetName targetSize useDepth methods: markDirty resetTarget
GuiPaneControl < GuiControl
  fields: barBehindText caption captionID collapsable methods: setCollapsed
GuiPanel < GuiContainer
GuiParticleGraphCtrl < GuiControl
  methods: addPlotPoint changePlotPoint clearAllGraphs clearGraph getGraphColor getGraphMax getGraphMin getGraphName
  getPlotIndex getPlotPoint getSelectedPlot getSelectedPoint insertPlotPoint isExistingPoint resetSelectedPoint
  setAutoGraphMax setAutoRemove setGraphHidden setGraphMax setGraphMaxX setGraphMaxY setGraphMin setGraphMinX
  setGraphMinY setGraphName setPointXMovementClamped setRenderAll setRenderGraphTooltip setSelectedPlot
  setSelectedPoint
GuiPlatformGenericMenuBar < GuiMenuBar
GuiPopUpMenuCtrl < GuiTextCtrl
  methods: add addScheme changeTextById clear clearEntry findText forceClose forceOnAction getSelected getText
  getTextById replaceText setEnumContent setFirstSelected setNoneSelected setSelected size sort sortID
GuiPopUpMenuCtrlEx < GuiTextCtrl
  methods: add addCategory addScheme clear clearEntry findText forceClose forceOnAction getColorById getSelected
  getText getTextById replaceText setEnumContent setFirstSelected setNoneSelected setSelected setText size sort sortID
GuiProgressBitmapCtrl < GuiTextCtrl
  files: bitmap methods: setBitmap
GuiProgressCtrl < GuiTextCtrl
GuiRadioCtrl < GuiCheckBoxCtrl
GuiRectHandles < GuiControl
  fields: handleColor handleRect handleSize useCustomColor
GuiRiverEditorCtrl < EditTSCtrl
  fields: DefaultDepth DefaultNormal DefaultWidth HoverNodeColor HoverSplineColor SelectedSplineColor isDirty methods:
  deleteNode getMode getNodeDepth getNodeNormal getNodePosition getNodeWidth getSelectedRiver regenerate setMode
  setNodeDepth setNodeNormal setNodePosition setNodeWidth setSelectedRiver
GuiRoadEditorCtrl < EditTSCtrl
  fields: DefaultWidth HoverNodeColor HoverSplineColor SelectedSplineColor isDirty materialName methods: deleteNode
  deleteRoad getMode getNodePosition getNodeWidth getSelectedNode getSelectedRoad setMode setNodePosition setNodeWidth
  setSelectedRoad
GuiRolloutCtrl < GuiTickCtrl
  fields: autoCollapseSiblings caption clickCollapse defaultHeight expanded hideHeader margin methods: collapse expand
  instantCollapse instantExpand isExpanded sizeToContents toggleCollapse toggleExpanded callbacks: onCollapsed
  onExpanded onHeaderRightClick
GuiScriptNotifyCtrl < GuiControl
  fields: onChildAdded onChildRemoved onChildResized onGainFirstResponder onLoseFirstResponder onParentResized
  onResize callbacks: onChildAdded onChildRemoved onChildResized onGainFirstResponder onLoseFirstResponder
  onParentResized onResize
GuiScrollCtrl < GuiContainer
  fields: childMargin constantThumbHeight hScrollBar lockHorizScroll lockVertScroll mouseWheelScrollSpeed vScrollBar
  willFirstRespond methods: computeSizes getScrollPosition getScrollPositionX getScrollPositionY scrollToBottom
  scrollToObject scrollToTop setScrollPosition callbacks: onScroll
GuiSeparatorCtrl < GuiControl
  fields: borderMargin caption invisible leftMargin type
GuiShapeEdPreview < EditTSCtrl
  fields: activeThread colMeshes colPolys currentDL detailPolys detailSize editSun fixedDetail gridDimension numBones
  numDrawCalls numMaterials numWeights orbitDist pixelSize renderBounds renderColMeshes renderGhost renderGrid
  renderMounts renderNodes renderObjBox selectedNode selectedObjDetail selectedObject sunAmbient sunAngleX sunAngleZ
  sunDiffuse threadDirection threadPingPong threadPos methods: addThread computeShapeBounds exportToCollada fitToShape
  getMeshHidden getMountThreadDir getMountThreadPos getMountThreadSequence getThreadCount getThreadSequence mountShape
  refreshShape refreshThreadSequences removeThread setAllMeshesHidden setMeshHidden setModel setMountNode
  setMountThreadDir setMountThreadPos setMountThreadSequence setOrbitPos setThreadSequence setTimeScale unmountAll
  unmountShape updateNodeTransforms callbacks: onThreadPosChanged
GuiShapeNameHud < GuiControl
  fields: distanceFade fillColor frameColor labelFillColor labelFrameColor labelPadding showFill showFrame
  showLabelFill showLabelFrame textColor verticalOffset
GuiSliderCtrl < GuiControl
  fields: range snap ticks value methods: getValue isThumbBeingDragged setValue callbacks: onMouseDragged
GuiSpeedometerHud < GuiBitmapCtrl
  fields: center color length maxAngle maxSpeed minAngle tail width
GuiSplitContainer < GuiContainer
  fields: fixedPanel fixedSize orientation splitPoint splitterSize
GuiStackControl < GuiControl
  fields: changeChildPosition changeChildSizeToFit dynamicNonStackExtent dynamicPos dynamicSize horizStacking padding
  stackingType vertStacking methods: freeze isFrozen updateStack
GuiSwatchButtonCtrl < GuiButtonBaseCtrl
  fields: color gridBitmap useSRGB methods: setColor
GuiTSCtrl < GuiContainer
  fields: cameraZRot forceFOV reflectPriority renderStyle methods: calculateViewDistance getWorldToScreenScale project
  setStereoGui unproject
GuiTabBookCtrl < GuiContainer
  fields: allowReorder defaultPage frontTabPadding minTabWidth selectedPage tabHeight tabMargin tabPosition methods:
  addPage getSelectedPage selectPage callbacks: onTabRightClick onTabSelected
GuiTabPageCtrl < GuiTextCtrl
  fields: fitBook methods: select
GuiTerrPreviewCtrl < GuiControl
  methods: getOrigin getRoot getValue reset setOrigin setRoot setValue
GuiTextCtrl < GuiContainer
  fields: maxLength text textID methods: setText setTextID
GuiTextEditCtrl < GuiTextCtrl
  fields: deniedSound escapeCommand historySize password passwordMask sinkAllKeyEvents tabComplete validate methods:
  clearSelectedText forceValidateText getCursorPos getText invalidText isAllTextSelected isValidText selectAllText
  setCursorPos setText validText callbacks: onReturn onTabComplete onValidate
GuiTextEditSliderBitmapCtrl < GuiTextEditCtrl
  fields: focusOnMouseWheel format increment range files: bitmap
GuiTextEditSliderCtrl < GuiTextEditCtrl
  fields: focusOnMouseWheel format increment range
GuiTextListCtrl < GuiArrayCtrl
  fields: clipColumnText columns fitParentWidth methods: addRow clear clearSelection findTextIndex getRowId
  getRowNumById getRowText getRowTextById getSelectedId getSelectedRow isRowActive removeRow removeRowById rowCount
  scrollVisible setRowActive setRowById setSelectedById setSelectedRow sort sortNumerical callbacks: onDeleteKey
  onSelect
GuiTheoraCtrl < GuiControl
  fields: backgroundColor loop matchVideoSize playOnWake renderDebugInfo stopOnSleep transcoder files: theoraFile
  methods: getCurrentTime isPlaybackDone pause play setFile stop
GuiTickCtrl < GuiControl
  methods: setProcessTicks
GuiToggleButtonCtrl < GuiButtonCtrl
GuiToolboxButtonCtrl < GuiButtonCtrl
  files: hoverBitmap loweredBitmap normalBitmap methods: setHoverBitmap setLoweredBitmap setNormalBitmap
GuiTreeViewCtrl < GuiArrayCtrl
  fields: canRenameObjects clearAllOnSingleSelection compareToObjectID deleteObjectAllowed destroyTreeOnSleep
  dragToItemAllowed fullRowSelect itemHeight mouseDragging multipleSelections renameInternal
  showClassNameForUnnamedObjects showClassNames showInternalNames showObjectIds showObjectNames showRoot tabSize
  textOffset tooltipOnWidthOnly useInspectorTooltips methods: addChildSelectionByValue addSelection buildIconTable
  buildVisibleTree cancelRename clear clearFilterText clearSelection deleteSelection editItem expandItem
  findChildItemByName findItemByName findItemByObjectId findItemByValue getChild getFilterText getFirstRootItem
  getItemCount getItemText getItemValue getNextSibling getParentItem getPrevSibling getSelectedItem
  getSelectedItemList getSelectedItemsCount getSelectedObject getSelectedObjectList getTextToRoot hideSelection
  insertItem insertObject isItemSelected isParentItem lockSelection markItem moveItemDown moveItemUp onRenameValidate
  open removeAllChildren removeChildSelectionByValue removeItem removeSelection scrollVisible scrollVisibleByObjectId
  selectItem setDebug setFilterText setItemImages setItemTooltip showItemRenameCtrl sort toggleHideSelection
  toggleLockSelection callbacks: canRenameObject handleRenameObject isValidDragTarget onAddGroupSelected
  onAddMultipleSelectionBegin onAddMultipleSelectionEnd onAddSelection onBeginReparenting onClearSelection
  onDefineIcons onDeleteObject onDeleteSelection onDragDropped onEndReparenting onInspect onKeyDown onMouseDragged
  onMouseUp onObjectDeleteCompleted onRemoveSelection onReparent onRightMouseDown onRightMouseUp onSelect onUnselect
GuiVariableInspector < GuiInspector
  methods: loadVars
GuiWindowCollapseCtrl < GuiWindowCtrl
GuiWindowCtrl < GuiContainer
  fields: canClose canCollapse canMaximize canMinimize canMove closeCommand edgeSnap resizeHeight resizeWidth text
  methods: attach attachTo selectWindow setCollapseGroup toggleCollapseGroup callbacks: onClose onCollapse onMaximize
  onMinimize onRestore
HTTPObject < TCPObject
  methods: get post
HoverVehicle < Vehicle
HoverVehicleData < VehicleData
  fields: brakingActivationSpeed brakingForce dragForce dustTrailEmitter dustTrailFreqMod dustTrailOffset engineSound
  floatSound floatingGravMag floatingThrustFactor forwardJetEmitter gyroDrag jetSound mainThrustForce normalForce
  pitchForce restorativeForce reverseThrustForce rollForce stabDampingConstant stabLenMax stabLenMin
  stabSpringConstant steeringForce strafeThrustForce triggerTrailHeight turboFactor vertFactor
InspectorFieldUndoAction < UndoAction
  fields: arrayIndex fieldName fieldValue inspectorGui objectId
Item < ShapeBase
  fields: rotate static methods: getLastStickyNormal getLastStickyPos isAtRest isRotating isStatic setCollisionTimeout
  callbacks: onEnterLiquid onLeaveLiquid onStickyCollision
ItemData < ShapeBaseData
  fields: elasticity friction gravityMod lightColor lightOnlyStatic lightRadius lightTime lightType maxVelocity
  simpleServerCollision sticky
LangTable < SimObject
  methods: addLanguage getCurrentLanguage getLangName getNumLang getString setCurrentLanguage setDefaultLanguage
LeapMotionFrame < SimObject
  methods: getFrameInternalId getFrameRealTime getFrameSimTime getHandCount getHandId getHandPointablesCount
  getHandPos getHandRawPos getHandRawTransform getHandRot getHandRotAxis getHandTransform getHandValid
  getPointableHandIndex getPointableId getPointableLength getPointablePos getPointableRawPos getPointableRawTransform
  getPointableRot getPointableTransform getPointableType getPointableValid getPointableWidth getPointablesCount
  isFrameValid
LevelInfo < NetObject
  fields: advancedLightmapSupport ambientLightBlendCurve ambientLightBlendPhase canvasClearColor decalBias
  fogAtmosphereHeight fogColor fogDensity fogDensityOffset nearClip soundAmbience soundDistanceModel visibleDistance
  visibleGhostDistance files: AccuTexture
LightAnimData < SimDataBlock
  fields: brightnessA brightnessKeys brightnessPeriod brightnessSmooth brightnessZ colorA colorKeys colorPeriod
  colorSmooth colorZ offsetA offsetKeys offsetPeriod offsetSmooth offsetZ rotA rotKeys rotPeriod rotSmooth rotZ
LightBase < SceneObject
  fields: animate animationPeriod animationPhase animationType attenuationRatio brightness castShadows color cookie
  dynamicRefreshFreq fadeStartDist flareScale flareType isEnabled lastSplitTerrainOnly logWeight numSplits
  overDarkFactor priority shadowDistance shadowSoftness shadowType staticRefreshFreq texSize methods: pauseAnimation
  playAnimation setLightEnabled
LightDescription < SimDataBlock
  fields: animationPeriod animationPhase animationType attenuationRatio brightness castShadows color cookie
  dynamicRefreshFreq fadeStartDist flareScale flareType lastSplitTerrainOnly logWeight numSplits overDarkFactor range
  shadowDistance shadowSoftness shadowType staticRefreshFreq texSize methods: apply
LightFlareData < SimDataBlock
  fields: elementDist elementRect elementRotate elementScale elementTint elementUseLightColor flareEnabled
  occlusionRadius overallScale renderReflectPass files: flareTexture methods: apply
Lightning < GameBase
  fields: boltStartRadius chanceToHitTarget color fadeColor strikeRadius strikeWidth strikesPerMinute useFog methods:
  strikeObject strikeRandomPoint warningFlashes callbacks: applyDamage
LightningData < GameBaseData
  fields: strikeSound strikeTextures thunderSounds
MECreateUndoAction < UndoAction
  methods: addObject
MEDeleteUndoAction < UndoAction
  methods: deleteObject
Marker < SceneObject
  fields: msToNext seqNum smoothingType type
Material < SimObject
  fields: accuCoverage accuDirection accuEnabled accuScale accuSpecular accuStrength alphaRef alphaTest animFlags
  bumpAtlas castDynamicShadows castShadows cellIndex cellLayout cellSize colorMultiply cubemap customFootstepSound
  customImpactSound detailNormalMapStrength detailScale diffuseColor directSoundOcclusion doubleSided dynamicCubemap
  effectColor emissive footstepSoundId friction glow impactSoundId mapTo minnaertConstant parallaxScale pixelSpecular
  planarReflection reverbSoundOcclusion rotPivotOffset rotSpeed scrollDir scrollSpeed sequenceFramePerSec
  sequenceSegmentSize showDust showFootprints specular specularPower specularStrength subSurface subSurfaceColor
  subSurfaceRolloff translucent translucentBlendOp translucentZWrite useAnisotropic vertColor vertLit waveAmp waveFreq
  waveType files: baseTex bumpTex detailMap detailNormalMap detailTex diffuseMap lightMap normalMap overlayMap
  overlayTex specularMap toneMap methods: dumpInstances flush getAnimFlags getFilename isAutoGenerated reload
  setAutoGenerated
MenuBar < SimSet
  methods: attachToCanvas insert removeFromCanvas
MeshComponent < Component
  fields: MeshAsset methods: changeMaterial getNodeByName getNodeEulerRot getNodePosition getNodeTransform
  getShapeBounds mountObject
MeshRoad < SceneObject
  fields: Node bottomMaterial breakAngle sideMaterial textureLength topMaterial widthSubdivisions methods: postApply
  regenerate setNodeDepth
Message < SimObject
  methods: addReference freeReference getType callbacks: onAdd onRemove
MessageForwarder < ScriptMsgListener
  fields: toQueue
MessageVector < SimObject
  methods: clear deleteLine dump getLineIndexByTag getLineTag getLineText getLineTextByTag getNumLines insertLine
  popBackLine popFrontLine pushBackLine pushFrontLine
MissionArea < NetObject
  fields: area flightCeiling flightCeilingRange methods: getArea postApply setArea
MissionMarker < ShapeBase
MissionMarkerData < ShapeBaseData
ModuleDefinition < SimSet
  fields: AssetTagsManifest Author BuildId CreateFunction CriticalMerge Dependencies Deprecated Description
  DestroyFunction Group ModuleFile ModuleFilePath ModuleId ModulePath ModuleScriptFilePath ScopeSet ScriptFile
  Signature Synchronized Type VersionId enabled methods: addDependency getDependency getDependencyCount
  getModuleManager removeDependency save
ModuleManager < SimObject
  fields: EchoInfo EnforceDependencies methods: addListener canMergeModules copyModule findModule findModuleTypes
  findModules isModuleMergeAvailable loadExplicit loadGroup mergeModules removeListener scanModules setModuleExtension
  synchronizeDependencies unloadExplicit unloadGroup unregisterModule
ModuleMergeDefinition < SimObject
  fields: MergePath
NavMesh < SceneObject
  fields: actorClimb actorHeight actorRadius alwaysRender borderSize cellHeight cellSize coverDist coverGroup
  detailSampleDist detailSampleError fileName innerCover largeCharacters maxEdgeLen maxPolysPerTile mergeRegionArea
  minRegionArea peekDist regularCharacters simplificationError smallCharacters tileSize vehicles walkableSlope
  waterMethod methods: addLink build buildLinks buildTiles cancelBuild createCoverPoints deleteCoverPoints deleteLink
  deleteLinks getLink getLinkCount getLinkEnd getLinkFlags getLinkStart load save setLinkFlags
NavPath < SceneObject
  fields: allowClimb allowDrop allowJump allowLedge allowSwim allowTeleport allowWalk alwaysRender autoUpdate from
  isLooping isSliced maxIterations mesh renderSearch to waypoints xray methods: getFlags getLength getNode
  onNavMeshUpdate onNavMeshUpdateBox plan size
NetConnection < SimGroup
  methods: checkMaxRate clearPaths connect connectLocal getAddress getGhostID getGhostsActive getPacketLoss getPing
  resolveGhostID resolveObjectFromGhostIndex setLogging setSimulatedNetParams transmitPaths
NetObject < SimGroup
  methods: clearScopeToClient getClientObject getGhostID getServerObject isClientObject isServerObject scopeToClient
  setScopeAlways
OcclusionVolume < SceneObject
  fields: edge plane point
OpenFileDialog < FileDialog
  fields: MultipleFiles MustExist
OpenFolderDialog < OpenFileDialog
  files: fileMustExist
OpenVR
  methods: getControllerDeviceIndexes getControllerModel getDisplayDeviceId isDeviceActive mapDeviceToEvent
  resetEventMap resetSensors setEnabled setHMDAsGameConnectionDisplayDevice
OpenVROverlay < GuiOffscreenCanvas
  fields: controllerDevice inputMethod manualMouseHandling mouseScale overlayColor overlayFlags overlayType
  overlayWidth trackingOrigin transformDeviceComponent transformDeviceIndex transformPosition transformRotation
  transformType methods: hideOverlay showOverlay
OpenVRTrackedObject < GameBase
  fields: deviceIndex ignoreParentRotation mappedMoveIndex methods: setModelName
OpenVRTrackedObjectData < GameBaseData
  fields: collisionMax collisionMin files: shape
ParticleData < SimDataBlock
  fields: animTexFrames animTexName animTexTiling animateTexture colors constantAcceleration dragCoefficient
  framesPerSec gravityCoefficient inheritedVelFactor lifetimeMS lifetimeVarianceMS sizes spinRandomMax spinRandomMin
  spinSpeed textureCoords textureName times useInvAlpha windCoefficient methods: reload
ParticleEmitter < GameBase
ParticleEmitterData < GameBaseData
  fields: alignDirection alignParticles ambientFactor blendStyle ejectionOffset ejectionOffsetVariance
  ejectionPeriodMS ejectionVelocity glow highResOnly lifetimeMS lifetimeVarianceMS orientOnVelocity orientParticles
  overrideAdvance particles periodVarianceMS phiReferenceVel phiVariance renderReflection reverseOrder
  softnessDistance sortParticles textureName thetaMax thetaMin useEmitterColors useEmitterSizes velocityVariance
  methods: reload
ParticleEmitterNode < GameBase
  fields: active emitter velocity methods: setActive setEmitterDataBlock
ParticleEmitterNodeData < GameBaseData
  fields: timeMultiple
Path < SimGroup
  fields: isLooping methods: getPathId
PathCamera < ShapeBase
  methods: popFront pushBack pushFront reset setPosition setState setTarget callbacks: onNode
PathCameraData < ShapeBaseData
PersistenceManager < SimObject
  methods: clearAll deleteObjectsFromFile getDirtyObject getDirtyObjectCount hasDirty isDirty listDirty removeDirty
  removeField removeObjectFromFile saveDirty saveDirtyObject setDirty
PfxVis
  methods: clear hide onWindowClosed open show
PhysicalZone < SceneObject
  fields: appliedForce gravityMod polyhedron velocityMod methods: activate deactivate
PhysicsComponent < Component
  fields: gravity isStatic velocity methods: applyImpulse
PhysicsDebris < GameBase
PhysicsDebrisData < GameBaseData
  fields: angularDamping angularSleepThreshold buoyancyDensity castShadows friction lifetime lifetimeVariance
  linearDamping linearSleepThreshold mass restitution staticFriction waterDampingScale files: shapeFile methods:
  preload
PhysicsForce < SceneObject
  methods: attach detach isAttached
PhysicsShape < GameBase
  fields: playAmbient methods: applyForce applyTorque destroy isDestroyed restore
PhysicsShapeData < GameBaseData
  fields: angularDamping angularSleepThreshold buoyancyDensity debris destroyedShape explosion friction linearDamping
  linearSleepThreshold mass restitution simType staticFriction waterDampingScale files: shapeName
Player < ShapeBase
  methods: allowAllPoses allowCrouching allowJetJumping allowJumping allowProne allowSprinting allowSwimming
  checkDismountPoint clearControlObject getControlObject getDamageLocation getNumDeathAnimations getPose getState
  setActionThread setArmThread setControlObject setVRControllers
PlayerControllerComponent < Component
  fields: inputVelocity useDirectMoveInput methods: applyImpulse getContactNormal getContactObject isContacted
  callbacks: updateMove
PlayerData < ShapeBaseData
  fields: FootBubblesSound FootHardSound FootMetalSound FootShallowSound FootSnowSound FootSoftSound
  FootUnderwaterSound FootWadingSound airControl allowImageStateAnimation boundingBox boxHeadBackPercentage
  boxHeadFrontPercentage boxHeadLeftPercentage boxHeadPercentage boxHeadRightPercentage boxTorsoPercentage
  bubbleEmitTime crouchBoundingBox crouchForce decalData decalOffset dustEmitter exitSplashSoundVelocity exitingWater
  fallingSpeedThreshold firstPersonShadows footPuffEmitter footPuffNumParts footPuffRadius footstepSplashHeight
  groundImpactMinSpeed groundImpactShakeAmp groundImpactShakeDuration groundImpactShakeFalloff groundImpactShakeFreq
  hardSplashSoundVelocity horizMaxSpeed horizResistFactor horizResistSpeed imageAnimPrefix imageAnimPrefixFP
  impactHardSound impactMetalSound impactSnowSound impactSoftSound impactWaterEasy impactWaterHard impactWaterMedium
  jetJumpEnergyDrain jetJumpForce jetJumpSurfaceAngle jetMaxJumpSpeed jetMinJumpEnergy jetMinJumpSpeed jumpDelay
  jumpEnergyDrain jumpForce jumpSurfaceAngle jumpTowardsNormal landSequenceTime maxBackwardSpeed
  maxCrouchBackwardSpeed maxCrouchForwardSpeed maxCrouchSideSpeed maxForwardSpeed maxFreelookAngle maxJumpSpeed
  maxLookAngle maxProneBackwardSpeed maxProneForwardSpeed maxProneSideSpeed maxSideSpeed maxSprintBackwardSpeed
  maxSprintForwardSpeed maxSprintSideSpeed maxStepHeight maxTimeScale maxUnderwaterBackwardSpeed
  maxUnderwaterForwardSpeed maxUnderwaterSideSpeed mediumSplashSoundVelocity minImpactSpeed minJumpEnergy minJumpSpeed
  minLateralImpactSpeed minLookAngle minRunEnergy minSprintEnergy movingBubblesSound physicsPlayerType pickupRadius
  proneBoundingBox proneForce recoverDelay recoverRunForceScale renderFirstPerson runEnergyDrain runForce
  runSurfaceAngle splash splashAngle splashEmitter splashFreqMod splashVelEpsilon splashVelocity sprintCanJump
  sprintEnergyDrain sprintForce sprintPitchScale sprintStrafeScale sprintYawScale swimBoundingBox swimForce
  transitionToLand upMaxSpeed upResistFactor upResistSpeed waterBreathSound files: shapeNameFP callbacks:
  animationDone doDismount onEnterLiquid onEnterMissionArea onLeaveLiquid onLeaveMissionArea onPoseChange
  onStartSprintMotion onStartSwim onStopSprintMotion onStopSwim
PointLight < LightBase
  fields: radius
PopupMenu < SimObject
  fields: barTitle isPopup methods: attachToMenuBar checkItem checkRadioItem enableItem getItemCount insertItem
  insertSubMenu isItemChecked removeFromMenuBar removeItem setItem showPopup
Portal < Zone
  fields: backSidePassable frontSidePassable methods: isExteriorPortal isInteriorPortal
PostEffect < SimGroup
  fields: allowReflectPass isEnabled onThisFrame oneFrameOnly renderBin renderPriority renderTime shader skip
  stateBlock target targetClear targetClearColor targetDepthStencil targetFormat targetScale targetSize targetViewport
  files: texture methods: clearShaderMacros disable dumpShaderDisassembly enable getAspectRatio isEnabled reload
  removeShaderMacro setShaderConst setShaderMacro setTexture toggle callbacks: onAdd onDisabled onEnabled preProcess
  setShaderConsts
Precipitation < GameBase
  fields: animateSplashes boxHeight boxWidth doCollision dropAnimateMS dropSize fadeDist fadeDistEnd followCam
  glowIntensity hitPlayers hitVehicles maxMass maxSpeed maxTurbulence minMass minSpeed numDrops reflect
  rotateWithCamVel splashMS splashSize turbulenceSpeed useLighting useTrueBillboards useTurbulence useWind methods:
  modifyStorm setPercentage setTurbulence
PrecipitationData < GameBaseData
  fields: dropShader dropsPerSide soundProfile splashShader splashesPerSide files: dropTexture splashTexture
Prefab < SceneObject
  files: filename callbacks: onLoad
Projectile < GameBase
  fields: initialPosition initialVelocity sourceObject sourceSlot methods: presimulate
ProjectileData < GameBaseData
  fields: armingDelay bounceElasticity bounceFriction decal explosion fadeDelay gravityMod impactForce isBallistic
  lifetime lightDesc muzzleVelocity particleEmitter particleWaterEmitter scale sound splash velInheritFactor
  waterExplosion files: projectileShapeName callbacks: onCollision onExplode
ProximityMine < Item
  methods: explode
ProximityMineData < ItemData
  fields: armingDelay armingSound autoTriggerDelay explosionOffset triggerDelay triggerOnOwner triggerRadius
  triggerSound triggerSpeed callbacks: onExplode onTriggered
RadialImpulseEvent
  methods: send
RazerHydraFrame < SimObject
  methods: getControllerButton1 getControllerButton2 getControllerButton3 getControllerButton4 getControllerCount
  getControllerDocked getControllerEnabled getControllerPos getControllerRawPos getControllerRawTransform
  getControllerRot getControllerRotAxis getControllerSequenceNum getControllerShoulderButton getControllerStartButton
  getControllerThumbButton getControllerThumbStick getControllerTransform getControllerTrigger getFrameInternalId
  getFrameRealTime getFrameSimTime isFrameValid
ReferencedAssets < SimObject
  fields: Extension Path Recurse
ReflectorDesc < SimDataBlock
  fields: detailAdjust farDist maxRateMs nearDist objectTypeMask priority texSize useOcclusionQuery
RenderBinManager < SimObject
  fields: basicOnly binType processAddOrder renderOrder methods: getBinType
RenderFormatToken < RenderPassStateToken
  fields: aaLevel copyEffect depthFormat format resolveEffect
RenderGlowMgr < RenderTexTargetBinManager
RenderImposterMgr < RenderBinManager
RenderMeshExample < SceneObject
  fields: material methods: postApply
RenderMeshMgr < RenderBinManager
RenderObjectExample < SceneObject
RenderObjectMgr < RenderBinManager
RenderOcclusionMgr < RenderBinManager
RenderParticleMgr < RenderTexTargetBinManager
RenderPassManager < SimObject
  methods: addManager getManager getManagerCount removeManager
RenderPassStateBin < RenderBinManager
  fields: stateToken
RenderPassStateToken < SimObject
  fields: enabled methods: disable enable toggle
RenderPrePassMgr < RenderTexTargetBinManager
RenderShapeExample < SceneObject
  files: shapeFile
RenderTerrainMgr < RenderBinManager
RenderTexTargetBinManager < RenderBinManager
RenderTranslucentMgr < RenderBinManager
Ribbon < GameBase
RibbonData < GameBaseData
  fields: color fadeAwayStep fixedTexcoords position ribbonLength ribbonMaterial segmentsPerUpdate size skipAmount
  texcoordsRelativeToDistance tileScale useFadeOut
RibbonNode < GameBase
  fields: active ribbon methods: setActive setRibbonDatablock
RibbonNodeData < GameBaseData
RigidBodyComponent < Component
RigidShape < ShapeBase
  methods: forceClientTransform freezeSim reset callbacks: onEnterLiquid onLeaveLiquid
RigidShapeData < ShapeBaseData
  fields: bodyFriction bodyRestitution cameraDecay cameraLag cameraOffset cameraRoll collisionTol contactTol dragForce
  dustEmitter dustHeight dustTrailEmitter exitSplashSoundVelocity exitingWater hardImpactSound hardImpactSpeed
  hardSplashSoundVelocity impactWaterEasy impactWaterHard impactWaterMedium integration massBox massCenter maxDrag
  mediumSplashSoundVelocity minDrag minImpactSpeed minRollSpeed softImpactSound softImpactSpeed
  softSplashSoundVelocity splashEmitter splashFreqMod splashVelEpsilon triggerDustHeight vertFactor waterWakeSound
River < WaterObject
  fields: FlowMagnitude LowLODDistance Node SegmentLength SubdivideLength methods: regenerate setBatchSize
  setMaxDivisionSize setMetersPerSegment setNodeDepth
SFXAmbience < SimDataBlock
  fields: dopplerFactor environment rolloffFactor soundTrack states
SFXController < SFXSource
  fields: trace methods: getCurrentSlot setCurrentSlot
SFXDescription < SimDataBlock
  fields: coneInsideAngle coneOutsideAngle coneOutsideVolume fadeInEase fadeInTime fadeLoops fadeOutEase fadeOutTime
  is3D isLooping isStreaming maxDistance parameters pitch priority referenceDistance reverbAirAbsorptionFactor
  reverbDirect reverbDirectHF reverbDopplerFactor reverbExclusion reverbExclusionLFRatio reverbFlags reverbObstruction
  reverbObstructionLFRatio reverbOcclusion reverbOcclusionDirectRatio reverbOcclusionLFRatio reverbOcclusionRoomRatio
  reverbOutsideVolumeHF reverbReverbRolloffFactor reverbRoom reverbRoomHF reverbRoomRolloffFactor rolloffFactor
  scatterDistance sourceGroup streamPacketSize streamReadAhead useCustomReverb useHardware volume
SFXEmitter < SceneObject
  fields: coneInsideAngle coneOutsideAngle coneOutsideVolume fadeInTime fadeOutTime is3D isLooping isStreaming
  maxDistance pitch playOnAdd referenceDistance scatterDistance sourceGroup track useTrackDescriptionOnly volume
  files: fileName methods: getSource play stop
SFXEnvironment < SimDataBlock
  fields: HFReference LFReference airAbsorptionHF decayHFRatio decayLFRatio decayTime density diffusion echoDepth
  echoTime envDiffusion envSize flags modulationDepth modulationTime reflections reflectionsDelay reflectionsPan
  reverb reverbDelay reverbPan room roomHF roomLF roomRolloffFactor
SFXFMODEvent < SFXTrack
  fields: fmodGroup fmodName fmodParameterRanges fmodParameterValues
SFXFMODEventGroup < SimDataBlock
  fields: fmodGroup fmodName fmodProject methods: freeData isDataLoaded loadData
SFXFMODEventSource < SFXSource
SFXFMODProject < SimDataBlock
  files: fileName mediaPath
SFXParameter < SimObject
  fields: channel defaultValue description range value methods: getParameterName reset callbacks: onUpdate
SFXPlayList < SFXTrack
  fields: delayTimeIn delayTimeInVariance delayTimeOut delayTimeOutVariance fadeTimeIn fadeTimeInVariance fadeTimeOut
  fadeTimeOutVariance loopMode maxDistance maxDistanceVariance numSlotsToPlay pitchScale pitchScaleVariance random
  referenceDistance referenceDistanceVariance repeatCount replay state stateMode trace track transitionIn
  transitionOut volumeScale volumeScaleVariance
SFXProfile < SFXTrack
  fields: preload files: filename methods: getSoundDuration
SFXSound < SFXSource
  methods: getDuration getPosition isReady setPosition
SFXSource < SimGroup
  fields: description statusCallback methods: addMarker addParameter getAttenuatedVolume getFadeInTime getFadeOutTime
  getParameter getParameterCount getPitch getStatus getVolume isPaused isPlaying isStopped pause play removeParameter
  setCone setFadeTimes setPitch setTransform setVolume stop callbacks: onParameterValueChange onStatusChange
SFXSpace < SceneObject
  fields: edge plane point soundAmbience
SFXState < SimDataBlock
  fields: excludedStates includedStates methods: activate deactivate disable enable isActive isDisabled callbacks:
  onActivate onDeactivate
SFXTrack < SimDataBlock
  fields: description parameters
SaveFileDialog < FileDialog
  fields: OverwritePrompt
ScatterSky < SceneObject
  fields: ambientScale attenuationRatio azimuth brightness castShadows colorize colorizeAmount cookie
  dynamicRefreshFreq elevation exposure fadeStartDist flareScale flareType fogScale lastSplitTerrainOnly logWeight
  moonAzimuth moonElevation moonEnabled moonLightColor moonMat moonScale nightColor nightCubemap nightFogColor
  numSplits overDarkFactor rayleighScattering shadowDistance shadowSoftness shadowType skyBrightness staticRefreshFreq
  sunScale sunSize texSize useNightCubemap zOffset methods: applyChanges
SceneObject < NetObject
  fields: isRenderEnabled isSelectionEnabled mountNode mountPID mountPos mountRot position rotation scale methods:
  getEulerRotation getForwardVector getInverseTransform getMountNodeObject getMountedObject getMountedObjectCount
  getMountedObjectNode getObjectBox getObjectMount getPosition getRightVector getScale getTransform getType
  getUpVector getWorldBox getWorldBoxCenter isGlobalBounds isMounted mountObject setPosition setScale setTransform
  unmount unmountObject
ScopeAlwaysShape < StaticShape
ScriptGroup < SimGroup
  callbacks: onAdd onRemove
ScriptMsgListener < SimObject
  callbacks: onAdd onAddToQueue onMessageObjectReceived onMessageReceived onRemove onRemoveFromQueue
ScriptObject < SimObject
  callbacks: onAdd onRemove
ScriptTickObject < ScriptObject
  fields: callOnAdvanceTime methods: isProcessingTicks setProcessTicks callbacks: onAdvanceTime onInterpolateTick
  onProcessTick
Settings < SimObject
  files: file methods: beginGroup clearGroups endGroup findFirstValue findNextValue getCurrentGroups read remove
  setDefaultValue setValue value write
ShaderData < SimObject
  fields: defines pixVersion rtParams samplerNames useDevicePixVersion files: DXPixelShaderFile DXVertexShaderFile
  OGLPixelShaderFile OGLVertexShaderFile methods: reload
ShapeAsset < AssetBase
  files: fileName
ShapeBase < GameBase
  fields: isAiControlled skin methods: applyDamage applyImpulse applyRepair blowUp canCloak changeMaterial
  destroyThread dumpMeshVisibility getAIRepairPoint getCameraFov getControllingClient getControllingObject
  getDamageFlash getDamageLevel getDamagePercent getDamageState getDefaultCameraFov getEnergyLevel getEnergyPercent
  getEyePoint getEyeTransform getEyeVector getImageAltTrigger getImageAmmo getImageGenericTrigger getImageLoaded
  getImageScriptAnimPrefix getImageSkinTag getImageState getImageTarget getImageTrigger getLookAtPoint getMaxDamage
  getModelFile getMountSlot getMountedImage getMuzzlePoint getMuzzleVector getPendingImage getRechargeRate
  getRepairRate getShapeName getSkinName getSlotTransform getTargetCount getTargetName getVelocity getWhiteOut
  hasImageState isCloaked isDestroyed isDisabled isEnabled isHidden isImageFiring isImageMounted mountImage
  pauseThread playAudio playThread setAllMeshesHidden setCameraFov setCloaked setDamageFlash setDamageLevel
  setDamageState setDamageVector setEnergyLevel setHidden setImageAltTrigger setImageAmmo setImageGenericTrigger
  setImageLoaded setImageScriptAnimPrefix setImageTarget setImageTrigger setMeshHidden setRechargeRate setRepairRate
  setShapeName setSkinName setThreadDir setThreadPosition setThreadTimeScale setVelocity setWhiteOut startFade
  stopAudio stopThread unmountImage callbacks: validateCameraFov
ShapeBaseData < GameBaseData
  fields: cameraCanBank cameraDefaultFov cameraMaxDist cameraMaxFov cameraMinDist cameraMinFov computeCRC
  cubeReflectorDesc debris density destroyedLevel disabledLevel drag explosion firstPersonOnly inheritEnergyFromMount
  isInvincible mass maxDamage maxEnergy mountedImagesBank observeThroughObject renderWhenDestroyed repairRate
  shadowEnable shadowMaxVisibleDistance shadowProjectionDistance shadowSize shadowSphereAdjust underwaterExplosion
  useEyePoint files: debrisShapeName shapeFile methods: checkDeployPos getDeployTransform callbacks: onCollision
  onDamage onDestroyed onDisabled onEnabled onEndSequence onForceUncloak onImpact onTrigger
ShapeBaseImageData < GameBaseData
  fields: accuFire animateAllShapes animateOnServer camShakeAmp camShakeDuration camShakeFalloff camShakeFreq
  camShakeRadius casing cloakable computeCRC correctMuzzleVector correctMuzzleVectorTP emap eyeOffset eyeRotation
  firstPerson imageAnimPrefix imageAnimPrefixFP lightBrightness lightColor lightDuration lightRadius lightType mass
  maxConcurrentSounds minEnergy mountPoint offset projectile rotation scriptAnimTransitionTime shakeCamera
  shellExitDir shellExitVariance shellVelocity stateAllowImageChange stateAlternateFire stateDirection stateEjectShell
  stateEmitter stateEmitterNode stateEmitterTime stateEnergyDrain stateFire stateIgnoreLoadedForReady stateLoadedFlag
  stateName stateRecoil stateReload stateScaleAnimation stateScaleAnimationFP stateScaleShapeSequence stateScript
  stateSequence stateSequenceNeverTransition stateSequenceRandomFlash stateSequenceTransitionIn
  stateSequenceTransitionOut stateSequenceTransitionTime stateShapeSequence stateSound stateSpinThread
  stateTimeoutValue stateTransitionGeneric0In stateTransitionGeneric0Out stateTransitionGeneric1In
  stateTransitionGeneric1Out stateTransitionGeneric2In stateTransitionGeneric2Out stateTransitionGeneric3In
  stateTransitionGeneric3Out stateTransitionOnAltTriggerDown stateTransitionOnAltTriggerUp stateTransitionOnAmmo
  stateTransitionOnLoaded stateTransitionOnMotion stateTransitionOnNoAmmo stateTransitionOnNoMotion
  stateTransitionOnNoTarget stateTransitionOnNotLoaded stateTransitionOnNotWet stateTransitionOnTarget
  stateTransitionOnTimeout stateTransitionOnTriggerDown stateTransitionOnTriggerUp stateTransitionOnWet
  stateWaitForTimeout useEyeNode useRemainderDT usesEnergy files: shapeFile shapeFileFP callbacks: onMount onUnmount
SimDataBlock < SimObject
  methods: reloadOnLocalClient
SimGroup < SimSet
SimObject
  fields: canSave canSaveDynamicFields class className hidden internalName locked name parentGroup persistentId
  superClass methods: assignFieldsFrom assignPersistentId call clone deepClone delete dump dumpClassHierarchy
  dumpGroupHierarchy dumpMethods getCanSave getClassName getClassNamespace getDebugInfo getDeclarationLine
  getDynamicField getDynamicFieldCount getField getFieldCount getFieldType getFieldValue getFilename getGroup getId
  getInternalName getName getSuperClassNamespace isChildOfGroup isEditorOnly isExpanded isField isInNamespaceHierarchy
  isMemberOfClass isMethod isNameChangeAllowed isSelected save schedule setCanSave setClassNamespace setEditorOnly
  setFieldType setFieldValue setFilename setHidden setInternalName setIsExpanded setIsSelected setLocked setName
  setNameChangeAllowed setSuperClassNamespace
SimPersistSet < SimSet
  methods: resolvePersistentIds
SimResponseCurve < SimObject
  methods: addPoint clear getValue
SimSet < SimObject
  methods: acceptsAsChild add bringToFront callOnChildren callOnChildrenNoRecurse clear deleteAllObjects
  findObjectByInternalName getCount getFullCount getObject getObjectIndex getRandom isMember listObjects pushToBack
  remove reorderChild sort callbacks: onObjectAdded onObjectRemoved
SimXMLDocument < SimObject
  methods: addComment addData addHeader addNewElement addText attribute attributeExists attributeF32 attributeS32
  clear clearError elementValue firstAttribute getData getErrorDesc getText lastAttribute loadFile nextAttribute
  nextSiblingElement parse popElement prevAttribute pushChildElement pushFirstChildElement pushNewElement readComment
  removeText reset saveFile setAttribute setObjectAttributes
SimpleMessageEvent
  methods: msg
SimpleNetObject < NetObject
  methods: setMessage
SkyBox < SceneObject
  fields: drawBottom fogBandHeight material methods: postApply
SpawnSphere < MissionMarker
  fields: autoSpawn indoorWeight outdoorWeight radius spawnClass spawnDatablock spawnProperties spawnScript
  spawnTransform sphereWeight methods: spawnObject callbacks: onAdd
Splash < GameBase
SplashData < GameBaseData
  fields: acceleration colors delayMS delayVariance ejectionAngle ejectionFreq emitter explosion height lifetimeMS
  lifetimeVariance numSegments ringLifetime scale soundProfile startRadius texFactor texWrap times velocity width
  files: texture
SpotLight < LightBase
  fields: innerAngle outerAngle range
StateMachineComponent < Component
  files: stateMachineFile callbacks: onStateChange
StaticShape < ShapeBase
  methods: getPoweredState setPoweredState
StaticShapeData < ShapeBaseData
  fields: dynamicType noIndividualDamage
StreamObject < SimObject
  methods: copyFrom getPosition getStatus getStreamSize isEOF isEOS readLine readLongString readSTString readString
  setPosition writeLine writeLongString writeString
Sun < SceneObject
  fields: ambient attenuationRatio azimuth brightness castShadows color cookie coronaEnabled coronaMaterial
  coronaScale coronaTint coronaUseLightColor dynamicRefreshFreq elevation fadeStartDist flareScale flareType
  lastSplitTerrainOnly logWeight numSplits overDarkFactor shadowDistance shadowSoftness shadowType staticRefreshFreq
  texSize methods: animate apply
TCPObject < SimObject
  methods: connect disconnect finishLastLine listen send sendFile callbacks: onConnectFailed onConnected
  onConnectionRequest onDNSFailed onDNSResolved onDisconnect onEndReceive onLine onPacket
TSForestItemData < ForestItemData
TSShapeConstructor < SimObject
  fields: adjustCenter adjustFloor alwaysImport alwaysImportMesh forceUpdateMaterials ignoreNodeScale lodType
  matNamePrefix neverImport neverImportMesh singleDetailSize unit upAxis files: baseShape sequence methods:
  addCollisionDetail addImposter addMesh addNode addPrimitive addSequence addTrigger dumpShape getBounds
  getDetailLevelCount getDetailLevelIndex getDetailLevelName getDetailLevelSize getImposterDetailLevel
  getImposterSettings getMeshCount getMeshMaterial getMeshName getMeshSize getMeshType getNodeChildCount
  getNodeChildName getNodeCount getNodeIndex getNodeName getNodeObjectCount getNodeObjectName getNodeParentName
  getNodeTransform getObjectCount getObjectIndex getObjectName getObjectNode getSequenceBlend getSequenceCount
  getSequenceCyclic getSequenceFrameCount getSequenceGroundSpeed getSequenceIndex getSequenceName getSequencePriority
  getSequenceSource getTargetCount getTargetName getTrigger getTriggerCount name notifyShapeChanged removeDetailLevel
  removeImposter removeMesh removeNode removeObject removeSequence removeTrigger renameDetailLevel renameNode
  renameObject renameSequence saveShape setBounds setDetailLevelSize setMeshMaterial setMeshSize setMeshType
  setNodeParent setNodeTransform setObjectNode setSequenceBlend setSequenceCyclic setSequenceGroundSpeed
  setSequencePriority writeChangeSet callbacks: onLoad onUnload
TSStatic < SceneObject
  fields: allowPlayerStep alphaFadeEnable alphaFadeEnd alphaFadeInverse alphaFadeStart collisionType cubeReflectorDesc
  decalType forceDetail meshCulling originSort playAmbient renderNormals skin files: shapeName methods: changeMaterial
  getModelFile getTargetCount getTargetName
Taml < SimObject
  fields: AutoFormat AutoFormatBinaryExtension AutoFormatJSONExtension AutoFormatXmlExtension BinaryCompression Format
  JSONStrict ProgenitorUpdate WriteDefaults methods: getAutoFormat getAutoFormatBinaryExtension
  getAutoFormatXmlExtension getBinaryCompression getFormat getJSONStrict getProgenitorUpdate getWriteDefaults read
  setAutoFormat setAutoFormatBinaryExtension setAutoFormatXmlExtension setBinaryCompression setFormat setJSONStrict
  setProgenitorUpdate setWriteDefaults write
TerrainBlock < SceneObject
  fields: baseTexFormat baseTexSize castShadows lightMapSize screenError squareSize files: terrainFile methods:
  createNew exportHeightMap exportLayerMaps import save
TerrainEditor < EditTSCtrl
  fields: adjustHeightMouseScale adjustHeightVal borderFillColor borderFrameColor borderHeight borderLineMode isDirty
  isMissionDirty materialGroup maxBrushSize noiseFactor paintIndex processUsesBrush renderBorder renderSolidBrush
  renderVertexSelection scaleVal selectionHidden setHeightVal smoothFactor softSelectDefaultFilter softSelectFilter
  softSelectRadius methods: addMaterial attachTerrain autoMaterialLayer clearSelection getActionName getActiveTerrain
  getBrushPos getBrushPressure getBrushSize getBrushSoftness getBrushType getCurrentAction getMaterialCount
  getMaterialIndex getMaterialName getMaterials getNumActions getNumTextures getSlopeLimitMaxAngle
  getSlopeLimitMinAngle getTerrainBlock getTerrainBlockCount getTerrainBlocksMaterialList getTerrainUnderWorldPoint
  markEmptySquares mirrorTerrain processAction removeMaterial reorderMaterial resetSelWeights setAction setBrushPos
  setBrushPressure setBrushSize setBrushSoftness setBrushType setSlopeLimitMaxAngle setSlopeLimitMinAngle
  setTerraformOverlay updateMaterial
TerrainMaterial < SimObject
  fields: detailDistance detailSize detailStrength diffuseSize macroDistance macroSize macroStrength parallaxScale
  useSideProjection files: detailMap diffuseMap macroMap normalMap
TerrainSmoothAction < UndoAction
  methods: smooth
TheoraTextureObject < SimObject
  fields: loop sfxDescription texTargetName files: theoraFile methods: pause play stop
TimeOfDay < SceneObject
  fields: axisTilt azimuthOverride dayLength dayScale nightScale play startTime time methods: addTimeOfDayEvent
  animate setDayLength setPlay setTimeOfDay
Trigger < GameBase
  fields: enterCommand leaveCommand polyhedron tickCommand methods: getNumObjects getObject callbacks: onAdd onRemove
TriggerComponent < Component
  fields: onEnterViewCmd onExitViewCmd onUpdateInViewCmd visibile methods: addClient removeClient visualizeFrustums
  callbacks: onEnterViewCmd onExitViewCmd onUpdateInViewCmd onUpdateOutOfViewCmd
TriggerData < GameBaseData
  fields: clientSide tickPeriodMS callbacks: onEnterTrigger onLeaveTrigger onTickTrigger
TurretShape < Item
  fields: respawn methods: doRespawn getAllowManualFire getAllowManualRotation getState getTurretEulerRotation
  setAllowManualFire setAllowManualRotation setTurretEulerRotation
TurretShapeData < ItemData
  fields: cameraOffset headingRate maxHeading maxPitch minPitch pitchRate startLoaded weaponLinkType zRotOnly
  callbacks: onMountObject onStickyCollision onUnmountObject
UndoAction < SimObject
  fields: actionName methods: addToManager redo undo
UndoManager < SimObject
  fields: numLevels methods: clearAll getNextRedoName getNextUndoName getRedoAction getRedoCount getRedoName
  getUndoAction getUndoCount getUndoName popCompound pushCompound redo undo
UndoScriptAction < UndoAction
Vehicle < ShapeBase
  fields: disableMove
VehicleBlocker < SceneObject
  fields: dimensions
VehicleData < ShapeBaseData
  fields: bodyFriction bodyRestitution cameraDecay cameraLag cameraOffset cameraRoll collDamageMultiplier
  collDamageThresholdVel collisionTol contactTol damageEmitter damageEmitterOffset damageLevelTolerance dustEmitter
  dustHeight enablePhysicsRep exitSplashSoundVelocity exitingWater hardImpactSound hardImpactSpeed
  hardSplashSoundVelocity impactWaterEasy impactWaterHard impactWaterMedium integration jetEnergyDrain jetForce
  massBox massCenter maxDrag maxSteeringAngle mediumSplashSoundVelocity minDrag minImpactSpeed minJetEnergy
  minRollSpeed numDmgEmitterAreas powerSteering softImpactSound softImpactSpeed softSplashSoundVelocity splashEmitter
  splashFreqMod splashVelEpsilon steeringReturn steeringReturnSpeedScale triggerDustHeight waterWakeSound callbacks:
  onEnterLiquid onLeaveLiquid
VolumetricFog < SceneObject
  fields: FadeSize FogColor FogDensity IgnoreWater MinSize PrimSpeed ReflectStrength Reflectable SecSpeed glowStrength
  lightRayMod modLightRay modStrength tiles useGlow files: shapeName texture methods: SetFogColor SetFogColorF
  SetFogDensity SetFogGlow SetFogLightray SetFogModulation isInsideFog callbacks: onEnterFog onLeaveFog
VolumetricFogRTManager < SceneObject
WaterBlock < WaterObject
  fields: gridElementSize gridSize
WaterObject < SceneObject
  fields: baseColor clarity cubemap density depthGradientMax distortEndDist distortFullDepth distortStartDist emissive
  foamAmbientLerp foamDir foamMaxDepth foamOpacity foamRippleInfluence foamSpeed foamTexScale fresnelBias fresnelPower
  fullReflect liquidType overallFoamOpacity overallRippleMagnitude overallWaveMagnitude reflectDetailAdjust
  reflectMaxRateMs reflectNormalUp reflectPriority reflectTexSize reflectivity rippleDir rippleMagnitude rippleSpeed
  rippleTexScale soundAmbience specularColor specularPower underwaterColor useOcclusionQuery viscosity waterFogDensity
  waterFogDensityOffset waveDir waveMagnitude waveSpeed wetDarkening wetDepth files: depthGradientTex foamTex
  rippleTex
WaterPlane < WaterObject
  fields: gridElementSize gridSize
WayPoint < MissionMarker
  fields: markerName
WheeledVehicle < Vehicle
  methods: getWheelCount setWheelPowered setWheelSpring setWheelSteering setWheelTire
WheeledVehicleData < VehicleData
  fields: WheelImpactSound brakeTorque engineBrake engineSound engineTorque jetSound maxWheelSpeed squealSound
  tireEmitter
WheeledVehicleSpring < SimDataBlock
  fields: antiSwayForce damping force length
WheeledVehicleTire < SimDataBlock
  fields: kineticFriction lateralDamping lateralForce lateralRelaxation longitudinalDamping longitudinalForce
  longitudinalRelaxation mass radius restitution staticFriction files: shapeFile
WorldEditor < EditTSCtrl
  fields: boundingBoxCollision dragRectColor dropAtBounds dropAtScreenCenterMax dropAtScreenCenterScalar
  dropBelowCameraOffset dropType faceSelectColor fadeIcons fadeIconsDist gridSnap isDirty objMouseOverColor
  objMouseOverSelectColor objSelectColor objTextFormat objectMeshCollision objectTextColor objectsUseBoxCenter
  popupBackgroundColor popupTextColor renderObjHandle renderObjText renderPopupBackground renderSelectionBox
  selectionBoxColor selectionLocked showMousePopupInfo stickToGround toggleIgnoreList files: defaultHandle
  lockedHandle selectHandle methods: addUndoState alignByAxis alignByBounds canPasteSelection clearIgnoreList
  clearSelection colladaExportSelection copySelection createConvexShapeFrom createPolyhedralObject cutSelection
  dropSelection explodeSelectedPrefab getActiveSelection getSelectedObject getSelectionCentroid getSelectionExtent
  getSelectionRadius getSelectionSize getSoftSnap getSoftSnapAlignment getSoftSnapBackfaceTolerance getSoftSnapSize
  getTerrainSnapAlignment hideObject hideSelection ignoreObjClass invalidateSelectionCentroid lockSelection
  makeSelectionAMesh makeSelectionPrefab mountRelative pasteSelection redirectConsole resetSelectedRotation
  resetSelectedScale selectObject setActiveSelection setSoftSnap setSoftSnapAlignment setSoftSnapBackfaceTolerance
  setSoftSnapSize setTerrainSnapAlignment softSnapDebugRender softSnapRender softSnapRenderTriangle
  softSnapSizeByBounds transformSelection unselectObject
WorldEditorSelection < SimPersistSet
  methods: containsGlobalBounds getBoxCentroid getCentroid offset subtract union
ZipObject < SimObject
  methods: addFile closeArchive closeFile deleteFile extractFile getFileEntry getFileEntryCount openArchive
  openFileForRead openFileForWrite
Zone < SceneObject
  fields: ambientLightColor edge plane point soundAmbience useAmbientLightColor zoneGroup methods: dumpZoneState
  getZoneId
fxFoliageReplicator < SceneObject
  fields: AllowOnStatics AllowOnTerrain AllowOnWater AllowWaterSurface AllowedTerrainSlope AlphaCutoff CullResolution
  DebugBoxHeight FadeInRegion FadeOutRegion FixAspectRatio FixSizeToMax FoliageCount FoliageRetries GroundAlpha
  HideFoliage InnerRadiusX InnerRadiusY LightOn LightSync LightTime MaxHeight MaxLuminance MaxSwayTime MaxWidth
  MinHeight MinLuminance MinSwayTime MinWidth OffsetZ OuterRadiusX OuterRadiusY PlacementAreaHeight PlacementColour
  RandomFlip Seed ShowPlacementArea SwayMagFront SwayMagSide SwayOn SwaySync UseCulling UseDebugInfo UseTrueBillboards
  ViewClosest ViewDistance files: FoliageFile
fxShapeReplicatedStatic < TSStatic
fxShapeReplicator < SceneObject
  fields: AlignToTerrain AllowOnStatics AllowOnTerrain AllowOnWater AllowWaterSurface AllowedTerrainSlope
  HideReplications InnerRadiusX InnerRadiusY Interactions OffsetZ OuterRadiusX OuterRadiusY PlacementAreaHeight
  PlacementColour Seed ShapeCount ShapeRetries ShapeRotateMax ShapeRotateMin ShapeScaleMax ShapeScaleMin
  ShowPlacementArea TerrainAlignment files: ShapeFile
guiAnimBitmapCtrl < GuiBitmapCtrl
  fields: AnimTexFrames AnimTexTiling curFrame fps loop play reverse callbacks: onCompleted onFrame onLoop
rotation
  methods: Add Interpolate LookAt Subtract getDirection
`;
