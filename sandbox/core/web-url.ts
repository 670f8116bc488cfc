/** Whether a buyer can be sent there. Any other scheme, such as `javascript:`, could run what a request held. */
export function isWebUrl(url: unknown): url is string {
  return typeof url === 'string' && /^https?:\/\//i.test(url) && URL.canParse(url);
}
