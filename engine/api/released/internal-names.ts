/**
 * Services and converters that version 0.1 exported only because generated bindings might import them. The build finds
 * each one by name and exports it as deprecated, so a feature that has one can still be deleted.
 */
export const RELEASED_INTERNAL_NAMES: readonly string[] = `
  Admission Agones BanList CallStack CallerLocals CameraSettings ClassRegistry ContainerQueries EditorMarks
  EmitterView FileSearch FrameClock InstantGroups LagCompensation LogFile Mods MoveInput Namespaces
  Particles Profiler Quality ScenePainter ScriptMounts ScriptRunner Shapes SoundDevices SoundStates TaggedStrings
  Tracer TypeMaskVariables amountType animFlagsType anyType axisAngleType boolType boundsType boxType byteColorType
  colorType easeType filePathType finiteType finiteVec3Type floatType intType matrix2Type polyhedronType positiveType
  spacingType textType textureArgumentType textureTransformType transformType vec2Type vec3Type
`
  .trim()
  .split(/\s+/);
