import t from 'tap';
import { ease } from '../../sfx/sources/ease.js';
import { synthesizeImpulse } from '../../sfx/device/reverb.js';
import { expectAll, expectRefusals, near } from '../support/engine.js';
import { startSounds } from '../support/sounds.js';

await t.test('without audio, a sound of any format lasts as long as it is', async (t) => {
  const { game, pass, run } = await startSounds(
    t,
    '$ogg = sfxCreateSource(Flat, "art/vorbis"); $mp3 = sfxCreateSource(Flat, "art/mpeg.mp3");',
  );
  await game.engine.assetsLoaded();
  near(t, game.numbers('$ogg.getDuration() SPC $mp3.getDuration() SPC Beep.getSoundDuration()'), [1, 1.05, 1], 0.06);
  run(
    '$once = sfxPlayOnce(Beep); $fast = sfxCreateSource(Beep); $fast.setPitch(2); $fast.play(); $loop = sfxPlay(Drone);',
  );
  pass(0.7);
  expectAll(t, game, { '$once.getStatus() SPC $once.getPosition() SPC $fast.getStatus()': 'Playing 0.7 Stopped' });
  pass(0.5);
  expectAll(t, game, {
    'isObject($once) SPC isObject($fast) SPC $loop.getPosition()': '0 1 0.2',
    '$SFX::numSources SPC $SFX::numSounds SPC $SFX::numPlaying SPC $SFX::numVoices SPC $SFX::numCulled': '4 4 1 1 0',
    'getRecord(sfxDumpSourcesToString(), 3)': /^SFXSound \(\d+\): Playing, volume 1.00, .*art\/beep.wav at 0.20 s$/,
  });
});

await t.test('a file that cannot be played gives one message and no source', async (t) => {
  const { game, pass } = await startSounds(t, '$junk = sfxPlayOnce(Flat, "art/junk");');
  await game.engine.assetsLoaded();
  pass(0.1);
  expectAll(t, game, {
    'isObject($junk) SPC sfxCreateSource(Flat, "art/junk") SPC sfxPlayOnce(Flat, none) SPC sfxPlay(Flat, none) SPC $SFX::numSources':
      '0 0 0 0 0',
  });
  t.match(game.takeProblems(), /^art\/junk.wav: the sound cannot be loaded: .*\nnone: .* no such file$/);
  expectRefusals(t, game, {
    'new SFXSound();': /with sfxCreateSource/,
    'sfxPlay(RootGroup);': /neither a track/,
    'sfxSetRolloffFactor(-1);': /0 or more/,
  });
});

await t.test('distance, cones and motion', async (t) => {
  const { game, run } = await startSounds(
    t,
    'function at(%x) { return sfxCreateSource(Ping, %x, 0, 0).getAttenuatedVolume(); }',
  );
  expectAll(t, game, {
    'at(1) SPC at(6) SPC at(11)': '1 0.5 0',
    'sfxSetDistanceModel(Logarithmic); return at(1) SPC at(4) SPC at(8) SPC at(99);': '1 0.5 0.25 0.2',
    'sfxSetRolloffFactor(3); return at(4);': 0.25,
    'Placed.rolloffFactor = 0; return at(8);': 1,
    '$s = sfxPlay(Hum, "0 -1 0"); $s.setCone(60, 120, 0.2); return $s.getAttenuatedVolume();': 1,
    '$s.setTransform("0 -1 0", "1 1 0"); return mFloatLength($s.getAttenuatedVolume(), 2);': '0.60',
    '$s.setTransform("0 -1 0 0 0 1 3.14"); return $s.getAttenuatedVolume();': 0.2,
  });
  const pitchAt = (velocity: string) => (run(`$s.setVelocity("${velocity}");`), game.object('$s').voice.mix.pitch);
  run('sfxSetDopplerFactor(1);');
  near(t, ['0 34.33 0', '0 -34.33 0', '50 0 0', '0 1e9 0'].map(pitchAt), [1 / 0.9, 1 / 1.1, 1, 2.5]);
  run('Placed.scatterDistance = "8 0 0"; Placed.rolloffFactor = 1;');
  t.ok(new Set([1, 2, 3, 4, 5, 6].map(() => game.eval('at(0)'))).size > 1, 'scattered sources differ');
});

await t.test('groups pass down volume, pitch and status', async (t) => {
  const { game, pass, run } = await startSounds(
    t,
    `function told(%source, %status) { note(%status); }
    new SFXSource(Master).play(); new SFXSource(Music) { description = new SFXDescription() { sourceGroup = Master; volume = 0.5; }; }.play();
    Flat.sourceGroup = FlatLoop.sourceGroup = Music; $song = sfxCreateSource(Drone); $song.statusCallback = told; $song.play(); $idle = sfxCreateSource(Beep);`,
  );
  run('Master.setVolume(0.5); Master.setPitch(2); $once = sfxPlayOnce(Beep);');
  pass(0.2);
  t.match(game.object('$song').voice.mix, { volume: 0.25, pitch: 2 });
  run('Master.pause();');
  pass(1);
  expectAll(t, game, {
    '$song.getStatus() SPC $song.getPosition() SPC $idle.getStatus() SPC $SFX::numVoices': 'Paused 0.4 Stopped 0',
  });
  run('Master.play(); Music.stop();');
  expectAll(t, game, {
    'isObject($once) SPC sfxPlayOnce(Beep)': '0 0',
    'Music.play(); return $song.getPosition() SPC $idle.getStatus() SPC $notes;':
      '0 Stopped Playing Paused Playing Stopped Playing',
    'getRecordCount(sfxDumpSourcesToString(true))': 4,
  });
});

await t.test('fades, and markers', async (t) => {
  const { game, pass, run } = await startSounds(
    t,
    `Flat.fadeInTime = 0.2; Flat.fadeOutTime = FlatLoop.fadeOutTime = 0.4; $s = sfxPlayOnce(Beep); $s.addMarker(b, 0.85); $s.addMarker(a, 0);
    function SFXSound::onMarkerPassed(%this, %name) { note(%name); }`,
  );
  const levels = (count: number) =>
    Array.from({ length: count }, () => (pass(0.1), Number(game.eval('isObject($s) ? $s.getAttenuatedVolume() : -1'))));
  near(t, levels(9), [0.5, 1, 1, 1, 1, 1, 0.75, 0.5, 0.25]);
  run('$s = sfxPlayOnce(Drone, 0, 0, 0, 0.4); $s.addMarker(c, 0.05);');
  near(t, levels(2), [0.25, 0.5]);
  run('$s.pause();');
  near(t, levels(2), [0.375, 0.25]);
  run('$s.play(0.2);');
  near(t, levels(7), [0.625, 1, 1, 1, 1, 1, 1], 0.01, 'it turns round where it is');
  run('sfxStopAndDelete($s);');
  near(t, levels(5), [0.75, 0.5, 0.25, -1, -1]);
  t.equal(game.eval('$notes'), 'a b c c');
  run('FlatLoop.fadeLoops = true; FlatLoop.fadeInTime = 0.2; FlatLoop.fadeInEase = "1 1 -1 -1"; $s = sfxPlay(Drone);');
  near(t, levels(12).slice(8), [0.25, 0, 0.25, 1]);
  near(
    t,
    [0, 1, 2].map((direction) => ease([direction, 1], 0.25)),
    [0.125, 0.0625, 0.4375],
  );
});

await t.test('the least audible sounds go virtual, and come back in the right place', async (t) => {
  const { game, pass, run } = await startSounds(
    t,
    'sfxCreateDevice(Null, "", false, 2); for (%n = 0; %n < 4; %n++) $s[%n] = sfxPlay(Hum, 3 + 3 * %n, 0, 0);',
  );
  const voiced = () => [0, 1, 2, 3].map((index) => 1 - Number(game.eval(`$s${index}.isVirtualized()`))).join('');
  t.equal(voiced() + game.eval('$SFX::numCulled'), '11002');
  pass(0.3);
  run('$s2.setTransform("5.9 0 0");');
  t.equal(voiced(), '1100', 'a little louder is not enough');
  run('$s3.setTransform("1 0 0");');
  t.equal(voiced(), '1001');
  near(t, game.object('$s3').voice.startedAt, 0.3);
  run('PlacedLoop.priority = 50; $s1 = sfxPlay(Hum, 9, 0, 0);');
  t.equal(voiced(), '0101', 'priority counts');

  run('sfxDeleteDevice();');
  pass(0.4);
  expectAll(t, game, {
    'sfxGetDeviceInfo() @ $SFX::numVoices SPC $s3.isPlaying()': '0 1',
    'sfxGetAvailableDevices()': 'Null\tNull Device\t0\t32',
  });
  expectRefusals(t, game, { 'sfxCreateDevice(FMOD);': /the providers here are Null/ });
  run('sfxCreateDevice("null");');
  near(t, game.object('$s3').voice.startedAt, 0.7);
  t.equal(game.eval('getField(sfxGetDeviceInfo(), $SFX::DEVICE_INFO_MAXBUFFERS) SPC $SFX::numVoices'), '32 5');
});

await t.test('a parameter drives each channel', async (t) => {
  const { game, pass, run } = await startSounds(
    t,
    `new SFXParameter(Knob) { internalName = knob; range = "-400 400"; channel = User0; };
    Hum.parameters[0] = knob; function SFXSound::onParameterValueChange(%this, %knob) { $told = %knob.value; }`,
  );
  const cases = {
    'Volume 0.3': { settings: { volume: 0.3 } },
    'Pitch 2': { voice: { mix: { pitch: 2 } } },
    'Priority 7': { totalPriority: 7 },
    ...Object.fromEntries(
      [...'XYZ'].flatMap((axis, index) => [
        [`Position${axis} 3`, { placement: { position: [0, 0, 0].with(index, 3) } }],
        [`Velocity${axis} 3`, { placement: { velocity: [0, 0, 0].with(index, 3) } }],
        [`Rotation${axis} 90`, { placement: { angles: [0, 0, 0].with(index, 90) } }],
      ]),
    ),
    'ReferenceDistance 4': { settings: { referenceDistance: 4 } },
    'MaxDistance 999': { settings: { maxDistance: 400 } },
    'ConeInsideAngle 10': { settings: { coneInsideAngle: 10 } },
    'ConeOutsideAngle 20': { settings: { coneOutsideAngle: 20 } },
    'ConeOutsideVolume 0.5': { settings: { coneOutsideVolume: 0.5 } },
    'Cursor 0.6': { voice: { startedAt: 0.6 } },
    'Status 3.5': { status: 'Paused' },
    'Status 2': { status: 'Stopped' },
    ...Object.fromEntries(
      [0, 1, 2, 3].map((user) => [`User${user} 5`, { settings: { volume: 1 }, status: 'Playing' }]),
    ),
  };
  for (const [setting, expected] of Object.entries(cases)) {
    const [channel, value] = setting.split(' ');
    run(
      `if (isObject($s)) $s.delete(); Knob.reset(); Knob.channel = ${channel}; $s = sfxCreateSource(Hum); $s.play(); Knob.value = ${value};`,
    );
    t.has(game.object('$s'), expected, setting);
    if (channel === 'RotationZ') near(t, game.object('$s').placement.facing, [1, 0, 0]);
  }
  run('function Knob::onUpdate(%this) { %this.value++; }');
  pass(0.2);
  expectAll(t, game, {
    '$told SPC $s.getParameter(0).getParameterName()': '7 knob',
    'Knob.delete(); return $s.getParameterCount();': 0,
  });
  expectRefusals(t, game, { 'new SFXParameter();': /needs an internalName/ });
});

await t.test("a reverb's impulse has the level and the decay time that it is given", async (t) => {
  const { game } = await startSounds(
    t,
    'new SFXEnvironment(Hall) { room = -600; reverb = 0; roomHF = 0; decayHFRatio = 1; decayTime = 2; reflections = -10000; };',
  );
  const impulse = synthesizeImpulse(game.object('Hall'), 48_000, 0);
  const decibels = (from: number, to: number) =>
    10 * Math.log10(impulse.slice(48_000 * from, 48_000 * to).reduce((sum, sample) => sum + sample ** 2, 0));
  near(t, [decibels(0, 9), decibels(1.1, 1.2) - decibels(0.1, 0.2)], [-6, -30], 0.5);
});
