/** Which of a Torque game's files its installer would have given a player. */
import { pathKey } from '../../../console/files/paths.js';
import type { FilePolicy } from '../../kernel/boot-profile.js';

/** Files that a game writes as it runs. They are often left over from running it under Torque. */
const PRIVATE = [
  /(^|\/)(?![^/]*default)[^/]*(prefs?|preferences|ban_?list|bans)(\.[^/]*)?\.(cs|tscript|txt|xml|ini|cfg|json)(\.e?dso)?$/,
  /(^|\/)(config\.(cs|tscript)(\.e?dso)?$|(prefs|preferences|logs?)\/)/,
  /\.log(\.[^/]*)?$/,
];
/** Programs and launch scripts are of no use in a page, and a launch script may hold a password. */
const PROGRAM = /\.(exe|dll|so|dylib|pdb|ilk|lib|sh|bat|cmd|command)$/;
const SCRIPT = /\.(cs|tscript|gui)$/;
/** Torque's editors, which only a tool build loads. */
const TOOLS = 'tools/';

/**
 * Detects a script such as "updatePrefs.cs", which is only named like a settings file. Real ones define no functions.
 */
function isCode(text: string): boolean {
  return /^\s*function\s+\w/m.test(text) && !/pass\w*\s*=\s*"[^"]/i.test(text);
}

export const INSTALLED_FILES: FilePolicy = {
  isPublic(path, files) {
    const key = pathKey(path);
    if (PROGRAM.test(key)) return false;
    return !PRIVATE.some((pattern) => pattern.test(key)) || (SCRIPT.test(key) && isCode(files.readText(path)));
  },
  isFetchedFirst: (path) => SCRIPT.test(pathKey(path)) && !pathKey(path).startsWith(TOOLS),
};
