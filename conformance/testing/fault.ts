import type { Family } from '../results.js';
import type { Handler } from '../target.js';

/** One thing wrong with an otherwise sound API. */
export interface Fault {
  name: string;
  api: string;
  /** The family of checks that must name it. */
  family: Family;
  /** The operation that shows it. Absent for a fault in webhook deliveries. */
  operation?: string;
  /** Stands in front of the sandbox. Each call starts with fresh state. */
  wrap?(next: Handler): Handler;
  /** Stands in front of the receiver of webhooks. */
  wrapDeliveries?(next: Handler): Handler;
}
