import type { Call } from '../contracts/call.js';
import type { RawReply } from '../contracts/stages.js';
import { hasFlag } from '../support/headers.js';
import { warn } from '../support/hooks.js';

export function warnOfOldVersion(call: Call, reply: RawReply): void {
  const { versioning } = call.context.api;
  if (!versioning || !hasFlag(reply, versioning.deprecatedHeader)) return;
  const version = call.headers[versioning.header.toLowerCase()];
  warn(call, 'deprecatedVersion', `the server says that API version ${version} is deprecated`);
}
