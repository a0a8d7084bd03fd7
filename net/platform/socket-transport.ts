export * from '../transport/platform/socket-transport.js';
