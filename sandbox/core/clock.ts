interface Timer {
  time: number;
  order: number;
  task: () => void | Promise<void>;
}

const MAX_TIMERS = 500_000;

const isEarlier = (a: Timer, b: Timer): boolean => a.time < b.time || (a.time === b.time && a.order < b.order);

/** A sandbox's time. Given a start it stands still until it is advanced; without one it also follows real time. */
export class Clock {
  private offset = 0;
  private scheduled = 0;
  /** A binary heap with the earliest timer first. */
  private readonly timers: Timer[] = [];
  private readonly running = new Set<Promise<void>>();
  /** The time of the timer whose task is being called. */
  private taskTime: number | undefined;

  constructor(private readonly start?: number) {}

  /** Unix milliseconds. */
  readonly now = (): number => this.taskTime ?? (this.start ?? Date.now()) + this.offset;

  iso(time: number = this.now()): string {
    return new Date(time).toISOString();
  }

  /** Runs a task once that time has come. Until its first `await`, the task sees the clock at that time. */
  at(time: number, task: Timer['task']): void {
    const { timers } = this;
    // A leaf of the heap is never the next timer, so dropping one keeps memory bounded at the least cost.
    if (timers.length >= MAX_TIMERS) timers.pop();
    const timer = { time: Math.max(time, this.now()), order: this.scheduled++, task };
    let index = timers.length;
    for (
      let parent = (index - 1) >> 1;
      index > 0 && isEarlier(timer, timers[parent] as Timer);
      parent = (index - 1) >> 1
    ) {
      timers[index] = timers[parent] as Timer;
      index = parent;
    }
    timers[index] = timer;
  }

  after(seconds: number, task: Timer['task']): void {
    this.at(this.now() + seconds * 1000, task);
  }

  /** Starts every task that is due. */
  runDue(): void {
    while (this.timers.length > 0 && (this.timers[0] as Timer).time <= this.now()) {
      const { time, task } = this.takeEarliest();
      this.taskTime = time;
      try {
        const result = task();
        if (result) this.track(result);
      } finally {
        this.taskTime = undefined;
      }
    }
  }

  /** Resolves when nothing is due and no task is still running. */
  async settle(): Promise<void> {
    for (this.runDue(); this.running.size > 0; this.runDue()) await Promise.all(this.running);
  }

  /** Stops at each timer on the way, so that what a task schedules is reached too. */
  async advance(seconds: number): Promise<void> {
    let remaining = Math.round(seconds * 1000);
    await this.settle();
    while (remaining > 0) {
      const untilNext = (this.timers[0]?.time ?? Number.POSITIVE_INFINITY) - this.now();
      const step = Math.min(remaining, Math.max(0, untilNext));
      this.offset += step;
      remaining -= step;
      await this.settle();
    }
  }

  private track(task: Promise<void>): void {
    const tracked = task.finally(() => this.running.delete(tracked));
    this.running.add(tracked);
  }

  private takeEarliest(): Timer {
    const { timers } = this;
    const earliest = timers[0] as Timer;
    const last = timers.pop() as Timer;
    if (timers.length === 0) return earliest;
    let index = 0;
    for (let child = 1; child < timers.length; child = index * 2 + 1) {
      const right = timers[child + 1];
      if (right && isEarlier(right, timers[child] as Timer)) child++;
      if (!isEarlier(timers[child] as Timer, last)) break;
      timers[index] = timers[child] as Timer;
      index = child;
    }
    timers[index] = last;
    return earliest;
  }
}
