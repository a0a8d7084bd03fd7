export * from './session/network.js';
export type { Sockets } from './transport/transport.js';
