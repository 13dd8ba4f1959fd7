import type { FileOrReference } from '../../../records/files/file-reference.js';
import { audioPlayer, videoPlayer } from './local.js';
import { vimeoPlayer, youTubePlayer } from './online.js';
import type { Player } from './options.js';

/** By MIME type, or by the extension of a file that stands for an online video. */
const PLAYERS: ReadonlyMap<string, Player> = new Map([
  ['audio/mpeg', audioPlayer],
  ['audio/ogg', audioPlayer],
  ['audio/wav', audioPlayer],
  ['audio/x-wav', audioPlayer],
  ['application/ogg', videoPlayer],
  ['video/mp4', videoPlayer],
  ['video/ogg', videoPlayer],
  ['video/webm', videoPlayer],
  ['video/x-m4v', videoPlayer],
  ['vimeo', vimeoPlayer],
  ['youtube', youTubePlayer],
]);

export function playerFor({ mimeType, extension }: FileOrReference): Player | undefined {
  return PLAYERS.get(extension) ?? PLAYERS.get(mimeType);
}
