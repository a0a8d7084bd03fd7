/** Sound in the world: the listener, emitters, ambience, occlusion, and the sounds that a server plays. */
import { Network } from '../../../net/session/network.js';
import { GameConnection } from '../../game/connection/game-connection.js';
import { DemoChannels } from '../../game/demo-channels.js';
import { SoundEvents } from '../../game/sound-events.js';
import type { Feature } from '../../kernel/feature.js';
import { MainLoop } from '../../kernel/main-loop.js';
import { AttachedSounds } from './attached-sounds.js';
import { bindings } from './bindings.generated.js';
import { EmitterView } from './emitter-view.js';
import { broadcastSound, RemoteSounds, SoundEvent } from './remote-sounds.js';
import { SoundScene } from './sound-scene.js';

export const feature: Feature = {
  name: 'sound',
  bindings,
  events: [SoundEvent],
  install(console) {
    const network = console.service(Network);
    console.service(DemoChannels).add(console.service(RemoteSounds));

    const { emitted, slotChanged } = console.service(SoundEvents);
    emitted.connect(broadcastSound);
    slotChanged.connect((ghost, slot, track) => console.service(AttachedSounds).play(ghost, slot, track));

    const scene = console.service(SoundScene);
    const { frame, draw } = console.service(MainLoop);
    frame.add('effects', (seconds) => scene.advance(seconds, GameConnection.toServer(network)?.viewpoint));
    draw.add('prepare', () => console.service(EmitterView).draw());
  },
};
