/** Scripts and art that a server adds to its game, and sends to its clients. */
import { ClientEvents } from '../../game/connection/client-events.js';
import { ADD_ONS, AddOns } from '../../game/content/add-ons.js';
import { FileEdits } from '../../game/content/file-edits.js';
import { DEMO_CHANNELS, DemoChannels } from '../../game/demo-channels.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { ClientMods } from './client-mods.js';
import { ModChannel } from './demo-channel.js';
import { MANIFEST_FILE, MODS_FOLDER } from './manifest.js';
import { ModEvent } from './mod-event.js';
import { Mods } from './mods.js';

export const feature: Feature = {
  name: 'mods',
  bindings,
  events: [ModEvent],
  onDemand: { topics: [ADD_ONS, DEMO_CHANNELS] },
  install(console) {
    const mods = console.service(Mods);
    console.service(ClientEvents).disconnected.connect(() => console.service(ClientMods).removeAll());
    console.service(FileEdits).filters.push((path) => mods.takeEdit(path));
    console.service(FileEdits).changed.connect(() => mods.retryFailed());
    console.service(DemoChannels).add(new ModChannel(console));
    console.service(AddOns).register({
      folder: MODS_FOLDER,
      manifestFile: MANIFEST_FILE,
      enabledNames: () => mods.names,
      enable: (name) => void mods.enableMod(name),
      addClient: () => mods.addClient(),
    });
  },
};
