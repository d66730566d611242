import ipaddr from 'ipaddr.js';

const DEFAULT_PORTS: Record<string, string> = { 'http:': '80', 'https:': '443' };
const ANY_PUBLIC_HOST = '*';
/** The only part of IPv6 that is given out for public addresses. */
const GLOBAL_UNICAST = ipaddr.parseCIDR('2000::/3');

/** An entry of `allowHosts`, or a key of `headers`. */
interface HostPattern {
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

function isPublic(canonical: string): boolean {
  const address = ipaddr.parse(canonical);
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(GLOBAL_UNICAST));
}

/** Whether to list this host is to allow a private address. */
function standsForPrivate(hostname: string): boolean {
  const address = canonicalAddress(hostname);
  return address ? !isPublic(address) : hostname === 'localhost';
}

function parsePattern(entry: string): HostPattern | undefined {
  const bare = entry.replace(/^https?:\/\//i, '');
  const includesSubdomains = bare.startsWith('*.');
  const host = ipaddr.IPv6.isValid(bare) ? `[${bare}]` : bare.replace(/^\*\./, '');
  if (!URL.canParse(`http://${host}`)) return undefined;
  return { hostname: new URL(`http://${host}`).hostname, port: /:(\d+)\/?$/.exec(host)?.[1], includesSubdomains };
}

function portOf(url: URL): string | undefined {
  return url.port || DEFAULT_PORTS[url.protocol];
}

function isWildcard({ hostname, includesSubdomains }: HostPattern): boolean {
  return hostname === ANY_PUBLIC_HOST && !includesSubdomains;
}

function matches(pattern: HostPattern, hostname: string, port: string | undefined): boolean {
  if (pattern.port !== undefined && pattern.port !== port) return false;
  if (isWildcard(pattern)) return !standsForPrivate(hostname);
  return pattern.includesSubdomains ? hostname.endsWith(`.${pattern.hostname}`) : hostname === pattern.hostname;
}

/** Whether a key of the option `headers` names the host of a URL. No key stands for all hosts. */
export function namesHost(key: string, url: URL): boolean {
  const pattern = parsePattern(key);
  if (!pattern || isWildcard(pattern) || (/^https:/i.test(key) && url.protocol !== 'https:')) return false;
  return matches(pattern, url.hostname, portOf(url));
}

/** The `allowHosts` option: names or addresses, `*.name` for subdomains or `*`, each with an optional port. */
export class HostPolicy {
  private readonly allowed: HostPattern[];

  /** A page's own host is added only where it is not listed, so that an entry with a port keeps its meaning. */
  constructor(entries: readonly string[], ownUrl?: URL) {
    this.allowed = entries.map(parsePattern).filter((entry) => entry !== undefined);
    if (ownUrl && !this.allowsHost(ownUrl) && !ownUrl.hostname.includes('*')) {
      this.allowed.push(parsePattern(ownUrl.host)!);
    }
  }

  allowsHost(url: URL): boolean {
    return this.allowed.some((pattern) => matches(pattern, url.hostname, portOf(url)));
  }

  /** A name may lead anywhere, so an address that is not public has to be listed itself. `localhost` lists loopback. */
  allowsAddress(address: string, url: URL): boolean {
    const canonical = canonicalAddress(address);
    if (!canonical) return false;
    if (isPublic(canonical)) return true;
    const isLoopback = ipaddr.parse(canonical).range() === 'loopback';
    return this.allowed.some(
      ({ hostname, port, includesSubdomains }) =>
        (port === undefined || port === portOf(url)) &&
        (canonicalAddress(hostname) === canonical || (hostname === 'localhost' && !includesSubdomains && isLoopback)),
    );
  }

  /** Whether `*` is listed, and allows all that this other entry would. */
  covers(entry: string): boolean {
    const other = parsePattern(entry);
    return Boolean(other && this.allowed.some((own) => isWildcard(own) && matches(own, other.hostname, other.port)));
  }
}
