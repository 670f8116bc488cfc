import { stringifyJson } from '../../generated/_runtime/values/json.js';
import { type Handlers, Refusal } from '../../generated/inopay/server.js';
import { Collection } from '../core/collection.js';
import type { World } from '../core/provider.js';
import type { Events } from './events.js';
import { MerkleTree } from './merkle-tree.js';

const DAY_MS = 86_400_000;

export type Snapshot = { date: string; merkle_root: string; event_count: number; anchored_at: string };

/** Hashes each day's events into a tree, and anchors its root at midnight UTC. */
export class Audit {
  private readonly snapshots = new Collection<Snapshot>({ id: ({ date }) => date });
  private today: { date: string; tree: MerkleTree };

  constructor(
    private readonly world: World,
    private readonly events: Events,
  ) {
    this.today = this.startDay();
    events.onEvent = (event) => this.today.tree.add(stringifyJson(event));
  }

  readonly handlers: Handlers = {
    getAuditSnapshot: ({ path: { date } }) => {
      const snapshot = this.snapshots.get(date);
      if (!snapshot) throw new Refusal('notFound', `Snapshot ${date} not found`);
      return { status: 200, body: snapshot };
    },
  };

  /** Replaces an earlier snapshot of the same day. */
  anchor({ date, tree } = this.today, time = this.world.clock.now()): Snapshot {
    const snapshot = {
      date,
      merkle_root: tree.root(),
      event_count: tree.size,
      anchored_at: this.world.clock.iso(time),
    };
    this.snapshots.delete(date);
    this.snapshots.add(snapshot);
    this.events.emit('audit.snapshot', snapshot);
    return { ...snapshot };
  }

  private startDay(): Audit['today'] {
    const { clock } = this.world;
    const now = clock.now();
    clock.at((Math.floor(now / DAY_MS) + 1) * DAY_MS, () => {
      const ended = this.today;
      this.today = this.startDay();
      this.anchor(ended);
    });
    return { date: clock.iso(now).slice(0, 10), tree: new MerkleTree() };
  }
}
