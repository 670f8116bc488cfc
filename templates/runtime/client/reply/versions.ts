import type { Call, RawReply } from '../contracts/call.js';
import { warn } from '../support/hooks.js';
import { hasFlag } from './reply.js';

export function warnOfOldVersion(call: Call, reply: RawReply): void {
  const { versioning } = call.context.api;
  if (!versioning || !hasFlag(reply, versioning.deprecatedHeader)) return;
  const version = call.headers[versioning.header.toLowerCase()];
  warn(call, 'deprecatedVersion', `the server says that API version ${version} is deprecated`);
}
