import { percentDecode } from '../../../engine/dom/urls.ts';
import type { LoadOptions } from '../../options.ts';
import { namesHost } from './hosts.ts';

/** By name, in lower case. */
export type HeaderFields = Readonly<Record<string, string>>;

const DEFAULT_HEADERS: HeaderFields = {
  'user-agent': 'Skewbox',
  accept: '*/*',
  'accept-encoding': 'gzip, deflate, br',
};

/** The headers for each step of one fetch. Those of the option `headers` stay with the first origin that got them. */
export class RequestHeaders {
  private readonly byHost: NonNullable<LoadOptions['headers']>;
  private readonly firstSentTo = new Map<string, URL>();

  constructor(byHost: LoadOptions['headers'] = {}) {
    this.byHost = byHost;
  }

  for(url: URL): HeaderFields {
    const fields = { ...DEFAULT_HEADERS, ...basicAuthorization(url) };
    for (const [key, own] of Object.entries(this.byHost)) {
      if (!namesHost(key, url)) continue;
      if (!this.firstSentTo.has(key)) this.firstSentTo.set(key, url);
      if (!isSameServer(this.firstSentTo.get(key)!, url)) continue;
      for (const [name, value] of Object.entries(own)) fields[name.toLowerCase()] = value;
    }
    return fields;
  }
}

/** The same origin, or its secure twin. */
function isSameServer(first: URL, next: URL): boolean {
  return first.origin === next.origin || (first.port === '' && next.origin === `https://${first.hostname}`);
}

function basicAuthorization({ username, password }: URL): HeaderFields {
  if (!username && !password) return {};
  const credentials = `${percentDecode(username)}:${percentDecode(password)}`;
  return { authorization: `Basic ${Buffer.from(credentials).toString('base64')}` };
}
