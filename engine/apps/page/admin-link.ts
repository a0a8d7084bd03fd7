import { ADMIN_FRAGMENT } from '../manifest.js';

/** Returns the admin's secret. One in the address bar moves to the tab's storage, lest it be shared with the link. */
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

/** A link that differs only in its fragment does not load the page again, so the running game must be told. */
export function watchForAdminLink(onSecret: (secret: string) => void): void {
  const check = (): void => {
    if (location.hash.startsWith(ADMIN_FRAGMENT)) onSecret(takeAdminSecret());
  };
  addEventListener('hashchange', check);
  // The link may have been opened while the game was loading.
  check();
}
