import { type Contents, type Reel, runAnchor } from '../page/contents.js';
import { Adversary } from './adversary.js';
import { Player } from './player.js';

const root = document.getElementById('player') as HTMLElement;
const contents: Contents = JSON.parse(document.getElementById('contents')?.textContent as string);

if (contents.kind === 'trace') new Player(root, contents.reel).go(contents.frame ?? 0);
else if (contents.kind === 'explore') new Adversary(root, contents.layout, contents.position);
else followLinks(contents.reels);

/** A report shows its tables, or the run that its address names. */
function followLinks(reels: readonly Reel[]): void {
  let player: Player | undefined;
  const route = (): void => {
    const reel = reels.find((_, index) => runAnchor(index) === location.hash);
    player?.close();
    document.body.classList.toggle('playing', reel !== undefined);
    player = reel && new Player(root, reel);
    player?.go(0);
    if (player) window.scrollTo(0, 0);
  };
  window.addEventListener('hashchange', route);
  route();
}
