import type { Sidecar } from './agones.js';

const TIMEOUT_MS = 3000;

/** The sidecar shares the pod's network, and Agones names its port in `AGONES_SDK_HTTP_PORT`. */
export function sidecarAt(port: string): Sidecar {
  return async (method, path) => {
    const response = await fetch(`http://127.0.0.1:${Number(port)}${path}`, {
      method,
      signal: AbortSignal.timeout(TIMEOUT_MS),
      ...(method === 'POST' && { body: '{}', headers: { 'content-type': 'application/json' } }),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path} gave ${response.status}`);
    return JSON.parse(text || '{}') as unknown;
  };
}
