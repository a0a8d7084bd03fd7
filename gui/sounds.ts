import { sfxPlayOnce } from '../sfx/playback.js';
import type { SFXTrack } from '../sfx/tracks.js';

/** Plays the sound that a control or a profile names, if it names one. */
export function playFeedback(track: SFXTrack | undefined): void {
  try {
    if (track?.isRegistered) sfxPlayOnce(track.console, track);
  } catch (error) {
    track?.console.reportCaught(track.describe(), error);
  }
}
