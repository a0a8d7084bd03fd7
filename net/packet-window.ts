export * from './channel/packet-window.js';
