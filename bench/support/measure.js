const ROUNDS = 60;

/**
 * Calls a second for each task, by name. The tasks take turns in short rounds and the best round counts, so that
 * other work on the machine disturbs the ratios little. A task may be asynchronous.
 */
export async function callsPerSecond(tasks, seconds) {
  const best = Object.fromEntries(Object.keys(tasks).map((name) => [name, 0]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, task] of Object.entries(tasks)) {
      best[name] = Math.max(best[name], await measureRound(task, (seconds * 1000) / ROUNDS));
    }
  }
  return best;
}

async function measureRound(task, milliseconds) {
  const start = performance.now();
  let calls = 0;
  do {
    const result = task();
    if (result instanceof Promise) await result;
    calls++;
  } while (performance.now() - start < milliseconds);
  return (calls * 1000) / (performance.now() - start);
}

export function median(numbers) {
  return numbers.toSorted((left, right) => left - right)[Math.floor(numbers.length / 2)];
}

/** The milliseconds that a task takes. */
export async function timeOf(task) {
  const start = performance.now();
  await task();
  return performance.now() - start;
}
