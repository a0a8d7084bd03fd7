import t from 'tap';
import { expectAll, start } from '../../../support/engine.js';

await t.test('a message goes to the newest listener first, until one stops it', async (t) => {
  const game = await start(
    t,
    `function Ear::onMessageReceived(%this, %queue, %event, %data) {
       $log = $log @ %this.getName() @ ":" @ %queue @ %event @ %data @ " "; return %event !$= "stop"; }
     function Ear::onMessageObjectReceived(%this, %queue, %m) { $log = %m.getType() SPC %m.text; return true; }
     function Ear::onRemoveFromQueue(%this, %queue) { $left = %queue; }
     function Fan::onGoal(%this, %who) { $scorer = %who; }
     registerMessageListener("q", new ScriptMsgListener(A) { class = Ear; });
     registerMessageListener("q", new ScriptMsgListener(B) { class = Ear; });
     registerMessageListener("r", new MessageForwarder() { toQueue = "q"; });
     registerMessageListener("q", new MessageForwarder(Back) { toQueue = "r"; });`,
  );
  expectAll(t, game, {
    'dispatchMessage("Q", "go", 1) SPC $log': '1 B:qgo1 A:qgo1 B:qgo1 A:qgo1 ',
    'Back.delete(); $log = ""; return dispatchMessage("r", "stop") SPC dispatchMessage("q", "stop") SPC $log':
      '1 0 B:qstop B:qstop ',
    'dispatchMessageObject("r", $m = new Message() { class = Note; text = "hi"; }); return $log SPC isObject($m)':
      'Note hi 0',
    '($m = new Message()).addReference(); dispatchMessageObject("q", $m); isObject($m)': 1,
    'new EventManager(E) { queue = "q"; }; E.registerEvent("Goal"); E.subscribe(new ScriptObject(Fan), "Goal")': 1,
    'dispatchMessage("q", "Goal", "Ann"); return $scorer': 'Ann',
    '$log = ""; A.delete(); E.postEvent("Goal", "Bo"); return $scorer SPC $log @ $left': 'Bo B:qGoalBo q',
    'unregisterMessageQueue("r"); isQueueRegistered("r")': 0,
  });
  t.match(game.problemOf('dispatchMessage("r", "go");'), /no message queue named "r"/);
});
