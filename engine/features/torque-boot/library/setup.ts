import type { ScriptConsole } from '../../../../console/script-console.js';

export function setUpLibrary({ globals }: ScriptConsole): void {
  // Of the platforms that games test for, this one draws with OpenGL and has no functions of its own.
  globals.set('$platform', 'x86UNIX');
  globals.set('$platformUnixType', 'Unknown');
}
