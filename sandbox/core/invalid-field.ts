import { Refusal } from '../../generated/_runtime/server/contracts/refusal.js';

/** Refuses a field for a rule that no schema can state, as the server refuses one that breaks its schema. */
export function invalidField(field: string, rule: string, fault: string): Refusal {
  const message = `${field} ${fault}`;
  return new Refusal('invalidRequest', message, { issues: [{ field, rule, message }] });
}
