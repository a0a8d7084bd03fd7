import t from 'tap';
import { expectAll } from '../support/engine.js';
import { startSounds } from '../support/sounds.js';

const endings = [];
const { game, pass, run } = await startSounds(
  { teardown: (ending) => endings.push(ending) },
  `foreach$ (%name in "A B C") new SFXProfile(%name) { filename = "art/beep"; description = new SFXDescription() { priority = $n++; }; };
  new SFXState(On);`,
);

/** What is playing at each half second: a letter for each sound, in lower case if it is paused. Sounds last 1 s. */
function timeline(fields: string, seconds: number, events: Record<number, string> = {}) {
  run(`if (isObject($list)) $list.delete(); On.deactivate(); On.activate(); setRandomSeed(5);
    $list = sfxCreateSource(new SFXPlayList() { description = Flat; ${fields} }); $list.play();`);
  const heard = [];
  for (let at = 0; at < seconds; at += 0.5) {
    if (events[at]) run(events[at]);
    pass(0.2);
    const members = game.object('$list').toArray();
    heard.push(
      members.map((each) => (each.isPlaying() ? ' ABC' : ' abc')[each.settings.priority]).join('') ||
        (game.object('$list').isPlaying() ? '.' : '-'),
    );
    pass(0.3);
    // Ten tenths fall just short of a second.
    game.engine.advance(1e-6);
  }
  return heard.join(' ');
}

const [AB, LOOP] = ['track[0] = A; track[3] = B;', 'description = FlatLoop;'];
const AGAIN = `${LOOP} track[0] = A; transitionOut[0] = None; delayTimeOut[0] = 0.5;`;
const THREE =
  'track[0] = A; transitionOut[0] = None; track[1] = B; pitchScale[1] = 2; transitionOut[1] = None; track[2] = C;';
const STATE = 'track[0] = A; state[0] = On; track[1] = B; pitchScale[1] = 0.5;';
const OFF_AND_ON = { 0.5: 'On.deactivate();', 1.5: 'On.activate();' };

await t.test('each mode', async (t) => {
  const cases = [
    [AB, 'A A B B -'],
    [`${AB} numSlotsToPlay = 1;`, 'A A -'],
    [`${AB} repeatCount[0] = 2;`, 'A A A A B B -'],
    [`${AB} delayTimeIn[0] = 0.5; delayTimeOut[0] = 1; delayTimeOutVariance[0] = "0.5 0.5";`, '. A A . B B -'],
    [`${AB} ${LOOP}`, 'A A B B A A B'],
    [`${AB} ${LOOP} loopMode = Single;`, 'A A A A B B B', { 2: '$list.setCurrentSlot(3); $list.getObject(0).stop();' }],
    [`${AB} ${LOOP} loopMode = Single; state[0] = On;`, 'A A A B B B', { 1.5: 'On.deactivate();' }],
    [`${THREE} transitionIn[2] = None;`, 'ABC AC -'],
    [`${THREE} transitionIn[2] = Wait;`, 'AB AC C -'],
    [`${THREE} transitionIn[2] = WaitAll;`, 'AB A C C -'],
    [`${THREE} transitionIn[2] = Stop;`, 'AC AC -'],
    [`${THREE} transitionIn[2] = StopAll;`, 'C C -'],
    [`${AB} delayTimeOut[0] = 0.5; transitionOut[0] = Stop;`, 'A B B -'],
    [`${AGAIN} replay[0] = IgnorePlaying;`, 'A AA AA'],
    [`${AGAIN} replay[0] = SkipIfPlaying;`, 'A A A'],
    [`${STATE} stateMode[0] = StopWhenDeactivated;`, 'A B B B B -', OFF_AND_ON],
    [`${STATE} stateMode[0] = PauseWhenDeactivated;`, 'A aB aB AB B -', OFF_AND_ON],
    [`${STATE} stateMode[0] = IgnoreWhenDeactivated;`, 'A AB B B B -', OFF_AND_ON],
    [AB, 'A a a A B', { 0.5: '$list.pause();', 1.5: '$list.play();' }],
    [AB, 'A A B - A', { 1.5: '$list.stop();', 2: '$list.play();' }],
  ];
  for (const [fields, expected, events] of cases)
    t.equal(timeline(fields, expected.split(' ').length / 2, events), expected, fields);
});

await t.test('what a slot does with a sound that is still playing', async (t) => {
  const outcomes = ['RestartPlaying', 'KeepPlaying', 'StartNew'].map((mode) => {
    timeline(`${AGAIN} replay[0] = ${mode};`, 0);
    const first = game.eval('$list.getObject(0)');
    pass(0.7);
    return game.eval(
      `$list.getCount() SPC ($list.getObject(0) == ${first}) SPC mFloatLength($list.getObject(0).getPosition(), 1)`,
    );
  });
  t.same(outcomes, ['1 1 0.2', '1 1 0.7', '1 0 0.2']);
});

await t.test('random orders', async (t) => {
  const roundsOf = (mode: string) =>
    timeline(
      `${LOOP} random = ${mode}; ${[...'ABC'].map((name, slot) => `track[${slot}] = ${name}; pitchScale[${slot}] = 2;`).join('')}`,
      30,
    )
      .replaceAll(' ', '')
      .match(/.../g);
  const [shuffled, drawn] = [roundsOf('OrderedRandom'), roundsOf('StrictRandom')];
  t.ok(
    shuffled.every((round) => new Set(round).size === 3) && new Set(shuffled).size > 3,
    'each round has each slot once',
  );
  t.ok(drawn.some((round) => new Set(round).size < 3) && new Set(drawn.join('')).size === 3, 'slots may repeat');
});

await t.test("a slot changes its track's settings, and a list without end is held back", async (t) => {
  timeline(
    'track[0] = Ping; volumeScale[0] = 0.5; volumeScaleVariance[0] = "-0.1 0.1"; fadeTimeOut[0] = 3; maxDistance[0] = 50;',
    0,
  );
  run('$list.setTransform("1 2 3");');
  const { settings, placement } = game.object('$list.getObject(0)');
  t.has(
    { ...settings, ...placement },
    { fadeInTime: 0, fadeOutTime: 3, referenceDistance: 2, maxDistance: 50, position: [1, 2, 3] },
  );
  t.ok(settings.volume !== 0.5 && Math.abs(settings.volume - 0.5) <= 0.1);
  timeline(`${LOOP} track[0] = Drone; transitionOut[0] = None;`, 10);
  t.match(game.takeProblems(), /^[^\n]*starts sounds without end[^\n]*$/);
  run('$list.delete(); new SFXPlayList(Self) { description = Flat; }; Self.track[0] = Self; $list = sfxPlay(Self);');
  pass(9);
  t.match(game.takeProblems(), /without end/);
  t.equal(game.eval('$SFX::numSources'), '0');
});

await t.test('states nest, include and exclude', async (t) => {
  run(`On.deactivate(); new SFXState(Calm); new SFXState(Drums); new SFXState(Fight) { includedStates[0] = Drums; excludedStates[0] = Calm; };
    function SFXState::onActivate(%this) { note("+" @ %this.name); } function SFXState::onDeactivate(%this) { note("-" @ %this.name); }`);
  expectAll(t, game, {
    'Calm.activate(); Fight.activate(); Fight.activate(); Fight.deactivate(); return sfxGetActiveStates() SPC Calm.isDisabled();':
      'Fight\nDrums 1',
    'Fight.delete(); return $notes;': '+Calm +Fight +Drums -Calm -Fight -Drums +Calm',
    'Calm.deactivate(); Calm.includedStates[0] = Drums; Drums.excludedStates[0] = Calm; Calm.activate(); return "it ends";':
      'it ends',
  });
});

await t.test('nothing else was reported', async (t) => {
  for (const ending of endings) t.doesNotThrow(ending);
});
