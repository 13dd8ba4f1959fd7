/** Milliseconds that the requests under way get to finish. */
export const DRAIN_TIME = 10_000;

/** A terminal signals the workers too, and the primary does so again, so only the first signal counts. */
export function onStopSignal(stop: () => unknown): void {
  let isStopping = false;
  const stopOnce = (): void => {
    if (!isStopping) stop();
    isStopping = true;
  };
  process.on('SIGTERM', stopOnce).on('SIGINT', stopOnce);
}
