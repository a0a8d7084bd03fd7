/** Scripts check Torque's version to decide what to call, so this is the version of the script interface. */
import type { Int } from '../../../console/runtime/script-types.js';

const TORQUE_RELEASE = '3.10.1';
/** Torque3D 3.10.1 itself returns this, because its scheme has only one digit for the minor version. */
const TORQUE_NUMBER = 3900;

/** The name of the engine. @script */
export function getEngineName(): string {
  return 'Flywheel';
}

/** The name of the program, as in a Torque game's first argument. @script */
export function getExecutableName(): string {
  return 'flywheel';
}

/** The Torque3D release whose script interface this engine implements. @script */
export function getVersionString(): string {
  return TORQUE_RELEASE;
}

/** The version of `getVersionString`, as a number. @script */
export function getVersionNumber(): Int {
  return TORQUE_NUMBER;
}

/** Always "Release", since the engine has only one kind of build. @script */
export function getBuildString(): string {
  return 'Release';
}

/**
 * Always false. The engine has one kind of build: without Torque's editors or debugging aids, not a browser plug-in,
 * and with the console that a shipping build omits.
 * @script isToolBuild isDebugBuild isShippingBuild isKoreanBuild getWebDeployment
 */
export function isSpecialBuild(): boolean {
  return false;
}

/**
 * Always "1.0.0.0", the version of a new Torque project. A game's real version is compiled into its executable.
 * @script
 */
export function getAppVersionString(): string {
  return '1.0.0.0';
}

/** The version of `getAppVersionString`, as a number. @script */
export function getAppVersionNumber(): Int {
  return 1000;
}
