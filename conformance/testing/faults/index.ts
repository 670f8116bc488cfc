import type { Fault } from '../fault.js';
import { envelopeFaults } from './envelope.js';
import { errorShapeFaults } from './error-shapes.js';
import { idempotencyFaults } from './idempotency.js';
import { paginationFaults } from './pagination.js';
import { scopeFaults } from './scopes.js';
import { signatureAndLimitFaults } from './signatures-limits.js';

export const FAULTS: Fault[] = [
  ...envelopeFaults,
  ...scopeFaults,
  ...paginationFaults,
  ...errorShapeFaults,
  ...idempotencyFaults,
  ...signatureAndLimitFaults,
];
