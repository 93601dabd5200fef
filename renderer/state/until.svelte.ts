/** Resolves when a condition on reactive state holds, or after `mostMs`. */
export async function until(holds: () => boolean, mostMs: number): Promise<void> {
  if (holds()) return;
  let stop = (): void => undefined;
  await new Promise<void>((resolve) => {
    stop = $effect.root(() => {
      $effect(() => void (holds() && resolve()));
      const timer = setTimeout(resolve, mostMs);
      return () => clearTimeout(timer);
    });
  });
  stop();
}
