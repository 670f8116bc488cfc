import type { Request, Selection } from '../pipeline/sources.js';
import { annotate, findingsIn } from '../support/annotations.js';
import { type Reporter, TERMINAL } from '../support/messages.js';

/** The terminal, and under GitHub Actions also an annotation for each finding. */
export const ANNOTATING: Reporter = {
  info(text) {
    TERMINAL.info(text);
    annotate(findingsIn(text));
  },
  warn(text) {
    TERMINAL.warn(text);
    annotate(findingsIn(text));
  },
};

/** Finds the APIs that a command is to work on, and says which they are. */
export async function announceApis(request: Request): Promise<Selection> {
  const { selectApis } = await import('../pipeline/sources.js');
  const selection = selectApis(request);
  if (selection.summary) TERMINAL.info(selection.summary);
  return selection;
}
