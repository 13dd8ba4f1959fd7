const ROUNDS = 60;
const CALLS_BETWEEN_CLOCKS = 4;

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

export function formatCount(count) {
  return Math.round(count).toLocaleString('en');
}

export function formatRatio(ratio) {
  return `${ratio.toFixed(2)} ×`;
}

async function measureRound(task, milliseconds) {
  const start = performance.now();
  let calls = 0;
  do {
    for (let call = 0; call < CALLS_BETWEEN_CLOCKS; call++, calls++) {
      const result = task();
      if (result instanceof Promise) await result;
    }
  } while (performance.now() - start < milliseconds);
  return (calls * 1000) / (performance.now() - start);
}
