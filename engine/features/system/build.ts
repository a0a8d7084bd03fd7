/** Scripts compare Torque's version to choose what they call, so the version is that of the script interface. */
import type { Int } from '../../../console/runtime/script-types.js';

const TORQUE_RELEASE = '3.10.1';
/** Torque3D 3.10.1 itself gives this: its scheme has one digit for the minor version. */
const TORQUE_NUMBER = 3900;

/** The name of the engine. @script */
export function getEngineName(): string {
  return 'Flywheel';
}

/** The name of the program, as in a Torque game's first argument. @script */
export function getExecutableName(): string {
  return 'flywheel';
}

/** The release of Torque3D whose script interface this engine has. @script */
export function getVersionString(): string {
  return TORQUE_RELEASE;
}

/** The number that the release of `getVersionString` gives. @script */
export function getVersionNumber(): Int {
  return TORQUE_NUMBER;
}

/** "Release": the engine has one kind of build. @script */
export function getBuildString(): string {
  return 'Release';
}

/**
 * False: the engine has one kind of build. It has neither Torque's editors nor its debugging aids, is no browser
 * plug-in, and keeps the console that a shipping build leaves out.
 * @script isToolBuild isDebugBuild isShippingBuild isKoreanBuild getWebDeployment
 */
export function isSpecialBuild(): boolean {
  return false;
}

/** "1.0.0.0". A Torque game's own version is compiled into its executable, and this is that of a new project. @script */
export function getAppVersionString(): string {
  return '1.0.0.0';
}

/** The number that the version of `getAppVersionString` gives. @script */
export function getAppVersionNumber(): Int {
  return 1000;
}
