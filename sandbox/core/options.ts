export interface SandboxOptions {
  /** The same seed gives the same credentials and ids. 1 by default. */
  seed?: number;
  /** Stops the clock at this time, so that only `control.advance` moves it. Otherwise it follows real time. */
  now?: number | Date;
  /** Start without the sample records. */
  empty?: boolean;
  /** `false` turns the provider's rate limits off. */
  rateLimits?: false;
  /** Answer 500 instead of a reply that breaks the spec. */
  validateReplies?: boolean;
  allowRemoteWebhooks?: boolean;
  /** Gets every webhook, signed with `credentials.webhookSecret`, also after a reset. */
  forwardTo?: string;
  /** Is given a masked line for each request and webhook. */
  log?: (line: string) => void;
}
