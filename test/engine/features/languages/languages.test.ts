import t from 'tap';
import { expectAll, start } from '../../../support/engine.js';

await t.test('a language table falls back on its default language', async (t) => {
  const files = {
    'l/en.txt': 'hi = Hello = you\n\nbye = Bye',
    'l/de.txt': '\uFEFFhi = Grüß dich',
    'cut.lso': '\x09\0\0\0ab',
  };
  const game = await start(t, 'CompileLanguage("l/en.txt", true); CompileLanguage("l/de.txt"); new LangTable(T);', {
    files,
  });
  expectAll(t, game, {
    'exec("l/languageMap.cs"); return T.addLanguage("l/en.lso", "English") SPC T.addLanguage("l/de.lso") SPC T.addLanguage("x")':
      '0 1 -1',
    'T.getString($hi) SPC T.getLangName(T.getCurrentLanguage())': 'Hello = you English',
    'T.setCurrentLanguage(1); return T.getString($hi) SPC T.getString($bye) @ T.getString(7)': 'Grüß dich Bye',
    'setCoreLangTable(T); getCoreLangTable().getNumLang()': 2,
  });
  t.match(game.problemOf('T.setCurrentLanguage(T.addLanguage("cut.lso"));'), /cut.lso ends in the middle of text 0/);
  game.console.files.written.connect((path) => t.fail(`${path} was written again`));
  game.eval('CompileLanguage("l/en.txt", true);');
});
