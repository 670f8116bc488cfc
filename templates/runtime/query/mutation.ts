import type { MutationFunctionContext, UseMutationOptions } from '@tanstack/react-query';
import { hadNoEffect, resume } from '../client/repeated-write.js';

/** The last error of each run of a mutation. TanStack makes one context for a run, and gives it to each retry. */
const failures = /* @__PURE__ */ new WeakMap<object, unknown>();

/** A run that was stored between two attempts comes back with a new context, and with its last error in its state. */
function restoredFailure(variables: unknown, context: MutationFunctionContext | undefined): unknown {
  const pending = context?.client.getMutationCache().findAll({ status: 'pending' }) ?? [];
  const runs = pending.map(({ state }) => state).filter((state) => state.variables === variables);
  // A new run has no failures, so it is not taken for the retry of another that has the same variables.
  if (runs.some(({ failureCount }) => failureCount === 0)) return undefined;
  return runs.find(({ failureReason }) => !hadNoEffect(failureReason))?.failureReason;
}

/** Guards a mutation's options, so that no `retry` repeats a write that may have taken effect. */
export function payingOnce<Defaults, Data, Failure, Variables>(
  optionsFor: (defaults?: Defaults) => UseMutationOptions<Data, Failure, Variables>,
): typeof optionsFor {
  return (defaults) => {
    const options = optionsFor(defaults);
    const mutate = options.mutationFn as NonNullable<typeof options.mutationFn>;
    return {
      ...options,
      async mutationFn(variables, context) {
        if (!context) throw new TypeError("mutationFn needs TanStack Query's second argument, to know a retry");
        const earlier = failures.get(context) ?? restoredFailure(variables, context);
        const send = (key?: object): Promise<Data> => mutate({ ...variables, ...key }, context);
        const isInDoubt = earlier && !hadNoEffect(earlier);
        try {
          return await (isInDoubt ? resume(earlier, send) : send());
        } catch (error) {
          // Once in doubt, a run keeps to its first key whatever it hears later.
          failures.set(context, isInDoubt ? earlier : error);
          throw error;
        }
      },
    };
  };
}
