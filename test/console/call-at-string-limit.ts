/**
 * Calls every function and method of the console with strings as long as the limit allows, and prints what went wrong.
 * `string-limit.test.ts` runs it in a process with a small heap. It names each call first, in case that is the last.
 */
import { writeSync } from 'node:fs';
import { bindings } from '../../console/bindings.generated.js';
import { MemoryMount } from '../../console/files/memory-mount.js';
import { formatLogLine } from '../../console/runtime/log-format.js';
import { ScriptConsole } from '../../console/script-console.js';

const [limit, ...units] = [Number(process.argv[2]), ...process.argv.slice(3)] as [number, ...string[]];
const NUMERIC = /^\[?(int|float|bool) /;

for (const { namespace, name, signature, maxArgs } of bindings.functions) {
  const parameters = /\((.*)\)/s.exec(signature)[1].split(', ');
  const count = Math.min(maxArgs - Number(namespace !== ''), 4);
  const isText = Array.from({ length: count }, (_, at) => !NUMERIC.test(parameters[at] ?? parameters.at(-1)));
  if (!isText.includes(true)) continue;

  // A new console for each, since what some functions are for is to keep their arguments.
  const console = new ScriptConsole([bindings], { now: () => 0, heapShare: () => 0 });
  console.stack.maxTextLength = limit;
  console.files.mountWritable('', new MemoryMount());
  console.log.written.connect((entry) => {
    const line = formatLogLine(entry).slice(0, 200);
    if (/internal error|grew too large|too deep for the stack/.test(line))
      writeSync(1, `wrong: ${signature}: ${line}\n`);
  });
  for (const unit of units) {
    const long = unit.repeat(limit / unit.length);
    for (const position of isText.keys()) {
      if (!isText[position]) continue;
      writeSync(1, `calling ${signature} with ${JSON.stringify(unit)} as argument ${position}\n`);
      const args = isText.map((takesText, at) => (at === position ? long : takesText ? unit[0] : 1));
      const className = namespace === 'StreamObject' ? 'FileStreamObject' : namespace;
      const object = className && console.sim.require(console.scripts.evaluateAtPrompt(`new ${className}()`));
      const result = object ? console.callMethodByName(object, name, args) : console.call(name, ...args);
      if (typeof result === 'string' && result.length > limit) writeSync(1, `wrong: ${signature} passed the limit\n`);
      if (object) object.delete();
    }
  }
  console.dispose();
}
