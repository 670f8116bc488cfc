/** A broken observer must not change the reply, or end the process. */
export function quietly(observe: () => unknown): void {
  (async () => observe())().catch(() => {});
}
