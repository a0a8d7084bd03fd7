/**
 * Torque's functions and methods that do not apply to this engine. docs/inert-names.md is generated from this table.
 */
import type { Value } from '../../../console/base/value.js';

export interface InertGroup {
  /** Functions, or "Class::method". */
  readonly names: readonly string[];
  /** A sentence that says why a call has no effect. */
  readonly reason: string;
  /** What a call returns. */
  readonly result: Value;
}

function group(names: string, reason: string, result: Value = ''): InertGroup {
  return { names: names.split(/\s+/), reason, result };
}

export const INERT_NAMES: readonly InertGroup[] = [
  // The operating system
  group('activateDirectInput deactivateDirectInput', 'Input comes from the browser, which has no DirectInput.'),
  group('enableWinConsole', 'A server always reads and writes its terminal, and a page has no such window.'),
  group('displaySplashWindow', 'The page shows its own progress bar before any script runs.', 0),
  group('closeSplashWindow', 'No splash window is ever opened.'),
  group('excludeOtherInstance', 'Any number of pages and servers can run a game at once.', 1),
  group('restartInstance', 'A script cannot start a process. Reload the page, or start the server again.'),
  group('shellExecute openFile openFolder', 'Scripts cannot start programs or reach the desktop.', 0),
  group('setCurrentDirectory', "Relative paths always start at the game's folder.", 0),
  group(
    'startFileChangeNotifications stopFileChangeNotifications',
    'The server, and not the game, decides whether files are watched: see `--watch`.',
  ),
  group('mathInit', 'The JavaScript engine chooses the processor instructions.'),
  group(
    `redbookOpen redbookClose redbookPlay redbookStop redbookGetTrackCount redbookGetVolume redbookSetVolume
     redbookGetDeviceCount`,
    'A browser cannot play an audio CD.',
    0,
  ),
  group('redbookGetDeviceName redbookGetLastError', 'A browser has no CD drives to describe.'),
  group('resetXInput', 'The browser finds gamepads as they are plugged in.'),
  group('GuiCanvas::setMenuBar', 'A page has no native menu bar.'),

  // The console
  group(
    'saveJournal playJournal playJournalToVideo',
    "A journal holds the operating system's events for Torque's executable. Record a demo instead.",
  ),
  group('getDSOPath', 'Scripts are compiled in memory, so there are no .dso files.'),
  group('addCaseSensitiveStrings', 'Text always keeps its letter case: there is no shared string table.'),
  group('telnetSetParameters', 'There is no telnet console. A server takes commands from its terminal.'),
  group('dbgSetParameters dbgDisconnect', "There is no server for Torque's telnet debugger."),
  group('dbgIsConnected', "Torque's telnet debugger can never be connected.", 0),
  group('debug Assert', 'It stops a C++ debugger in a debug build of Torque.'),
  group('getCompileTimeString', 'No executable is compiled for a game.'),
  group('isCurrentScriptToolScript', "Torque's editors are never loaded.", 0),
  group('preloadClientDataBlocks', 'A datablock starts to load its files when it is declared or arrives.'),

  // Physics
  group('physicsInit physicsInitWorld', 'PhysX starts with the engine, and each world always has its own scene.', 1),
  group('physicsDestroy physicsDestroyWorld', 'PhysX and its scenes last as long as the engine.'),
  group(
    'physicsPluginPresent physicsSimulationEnabled physicsStartSimulation physicsStopSimulation physicsSetTimeScale',
    "It is for the bodies of Torque's optional physics plug-in. Players, items and rigid shapes move without one.",
    0,
  ),
  group('physicsGetTimeScale', 'There is no physics plug-in with a clock of its own.', 1),

  // Players and cameras
  group(
    'Player::allowSwimming Player::allowProne Player::allowJetJumping',
    'No player swims, lies prone or uses a jet, so there is nothing to forbid.',
  ),
  group(
    'GameConnection::isControlObjectRotDampedCamera Camera::isRotationDamped',
    'A camera always turns at once, without inertia.',
    0,
  ),
  group(
    'GameConnection::setControlSchemeParameters GameConnection::getControlSchemeAbsoluteRotation',
    'Absolute rotations come from VR devices, and there are none.',
    0,
  ),

  // The network
  group('startHeartbeat stopHeartbeat', 'There is no master server to report to. A server is found by its link.'),
  group('GameConnection::setMissionCRC', "It only names Torque's cache of baked lighting, and none is baked."),
  group('NetConnection::checkMaxRate', 'The packet rates are read for every packet.'),
  group('GameConnection::clearDisplayDevice', 'There are no VR devices.'),

  // Graphics
  group(
    `populateFontCacheString populateFontCacheRange populateAllFontCacheString populateAllFontCacheRange
     writeFontCache dumpFontCacheStatus exportCachedFont importCachedFont duplicateCachedFont`,
    "A game's font cache is only read. The browser draws each glyph that it lacks when that is first needed.",
  ),
  group('startVideoCapture stopVideoCapture', 'A browser has no Theora encoder. Record a demo, or the screen.'),
  group(
    'ParticleData::reload ParticleEmitterData::reload LightDescription::apply',
    'Their fields are read each time they are used, so there is nothing to bring up to date.',
  ),
  group('GFXInit::createNullDevice', 'A dedicated server always has its null device, and a page always draws.'),
  group('setShadowVizLight', "It points a debugging view at a texture of Torque's shadow maps, which are not made."),
  group(
    'PostEffect::dumpShaderDisassembly',
    'WebGL gives no machine code. `$gfx::disassembleAllShaders` writes the GLSL.',
  ),
];

/** `name` is a function, or "Class::method". */
export function findInert(name: string): InertGroup | undefined {
  const key = name.toLowerCase();
  return INERT_NAMES.find(({ names }) => names.some((other) => other.toLowerCase() === key));
}
