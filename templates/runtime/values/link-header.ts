// A quoted parameter may hold commas, semicolons and angle brackets, so the header is read token by token.
const TOKEN = /<([^<>]*)>|;\s*([^\s=;,<]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;,]*))/g;

/** The target of the first `rel="next"` link in a Link header (RFC 8288). */
export function nextLink(header: string): string | undefined {
  let target: string | undefined;
  for (const [, url, name, quoted, bare] of header.matchAll(TOKEN)) {
    if (url !== undefined) target = url;
    else if (name?.toLowerCase() === 'rel' && target !== undefined) {
      if (/(^|\s)next(\s|$)/i.test(quoted ?? bare ?? '')) return target.trim();
      // Only a link's first `rel` counts.
      target = undefined;
    }
  }
  return undefined;
}
