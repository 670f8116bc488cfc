const START = Date.parse('2030-01-15T09:30:00.400Z');

/** Runs some work on a clock that jumps from timer to timer. The test runner's own is too slow for a million writes. */
export async function onSimulatedClock(work) {
  let elapsed = 0;
  // The next to fire is the last.
  const timers = [];
  const schedule = (timer) => {
    timer.at = elapsed + timer.ms;
    timers.splice(timers.findLastIndex(({ at }) => at > timer.at) + 1, 0, timer);
    return timer;
  };
  const start =
    (repeats) =>
    (act, ms = 0) =>
      schedule({ act, ms: Math.max(0, ms), repeats });
  const clear = (timer) => {
    const index = timers.lastIndexOf(timer);
    if (index >= 0) timers.splice(index, 1);
  };
  const real = { setTimeout, setInterval, clearTimeout, clearInterval, Date };
  Object.assign(globalThis, {
    setTimeout: start(false),
    setInterval: start(true),
    clearTimeout: clear,
    clearInterval: clear,
    Date: class extends real.Date {
      static now = () => START + elapsed;
      constructor(...given) {
        super(...(given.length > 0 ? given : [START + elapsed]));
      }
    },
  });
  performance.now = () => elapsed;

  try {
    let isDone = false;
    const working = work().finally(() => {
      isDone = true;
    });
    working.catch(() => {});
    for (await new Promise(setImmediate); !isDone; await new Promise(setImmediate)) {
      const timer = timers.pop();
      if (!timer) throw new Error('The simulation waits for something that will never happen');
      elapsed = timer.at;
      if (timer.repeats) schedule(timer);
      timer.act();
    }
    return await working;
  } finally {
    Object.assign(globalThis, real);
    Reflect.deleteProperty(performance, 'now');
  }
}
