/** Which of a Torque game's files its installer would have given a player. */
import { pathKey } from '../../../console/files/paths.js';
import type { FilePolicy } from '../../kernel/boot-profile.js';

/** What a game writes as it runs. Such files are often there from before it came to Flywheel. */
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

/** A script such as "updatePrefs.cs" only has the name of a file of settings. Those declare no function. */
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
