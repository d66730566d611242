import ipaddr from 'ipaddr.js';

const DEFAULT_PORTS: Record<string, string> = { 'http:': '80', 'https:': '443' };

interface AllowedHost {
  readonly hostname: string;
  readonly port: string | undefined;
  readonly includesSubdomains: boolean;
}

export function withoutBrackets(hostname: string): string {
  return hostname.replace(/^\[|\]$/g, '');
}

/** One spelling for each address. An IPv4 address that is mapped into IPv6 is the IPv4 address. */
function canonicalAddress(text: string): string | undefined {
  const bare = withoutBrackets(text);
  return ipaddr.isValid(bare) ? ipaddr.process(bare).toNormalizedString() : undefined;
}

function parseEntry(entry: string): AllowedHost | undefined {
  const includesSubdomains = entry.startsWith('*.');
  const host = ipaddr.IPv6.isValid(entry) ? `[${entry}]` : entry.replace(/^\*\.|^https?:\/\//, '');
  if (!URL.canParse(`http://${host}`)) return undefined;
  return { hostname: new URL(`http://${host}`).hostname, port: /:(\d+)\/?$/.exec(host)?.[1], includesSubdomains };
}

/** The `allowHosts` option: names or addresses, each with an optional port, or `*.name` for its subdomains. */
export class HostPolicy {
  private readonly allowed: AllowedHost[];

  /** A page's own host is added only where it is not listed, so that an entry with a port keeps its meaning. */
  constructor(entries: readonly string[], ownUrl?: URL) {
    this.allowed = entries.map(parseEntry).filter((entry) => entry !== undefined);
    if (ownUrl && !this.allowsHost(ownUrl)) this.allowed.push(parseEntry(ownUrl.host)!);
  }

  allowsHost(url: URL): boolean {
    return this.entriesFor(url).some(({ hostname, includesSubdomains }) =>
      includesSubdomains ? url.hostname.endsWith(`.${hostname}`) : url.hostname === hostname,
    );
  }

  /** A name may lead anywhere, so an address that is not public has to be listed itself. `localhost` lists loopback. */
  allowsAddress(address: string, url: URL): boolean {
    const canonical = canonicalAddress(address);
    if (!canonical) return false;
    const range = ipaddr.parse(canonical).range();
    if (range === 'unicast') return true;
    return this.entriesFor(url).some(
      ({ hostname, includesSubdomains }) =>
        canonicalAddress(hostname) === canonical ||
        (hostname === 'localhost' && !includesSubdomains && range === 'loopback'),
    );
  }

  private entriesFor(url: URL): AllowedHost[] {
    return this.allowed.filter(({ port }) => port === undefined || port === (url.port || DEFAULT_PORTS[url.protocol]));
  }
}
