import { ADMIN_FRAGMENT } from '../manifest.js';

/** Moves the secret out of the address bar, from where it would be shared along with the link, to the tab's storage. */
export function takeAdminSecret(): string {
  const key = `flywheel admin ${location.pathname}`;
  const given = location.hash.startsWith(ADMIN_FRAGMENT)
    ? new URLSearchParams(location.hash.slice(1)).get('admin')
    : '';
  if (given) history.replaceState(null, '', location.pathname + location.search);
  try {
    if (given) sessionStorage.setItem(key, given);
    return sessionStorage.getItem(key) ?? '';
  } catch {
    return given ?? '';
  }
}
