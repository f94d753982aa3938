/** Runs `work` now, and again after each pause. The function returned stops it, and resolves once it is idle. */
export function repeat(
  work: () => Promise<void>,
  pauseMs: number,
  onError: (error: unknown) => void,
): () => Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let isStopped = false;
  let round = start();

  async function start(): Promise<void> {
    await work().catch(onError);
    if (isStopped) return;
    timer = setTimeout(() => {
      round = start();
    }, pauseMs);
  }

  return () => {
    isStopped = true;
    clearTimeout(timer);
    return round;
  };
}
