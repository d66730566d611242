/** By specifier, longest first. An address that is no URL blocks its specifier. */
type SpecifierMap = [specifier: string, address: string | undefined][];

/** HTML's "resolve a URL-like module specifier". */
function asUrl(specifier: string, base: string): string | undefined {
  return URL.parse(specifier, /^\.{0,2}\//.test(specifier) ? base : undefined)?.href;
}

function longestFirst<T>(entries: [string, T][]): [string, T][] {
  return entries.sort(([a], [b]) => b.length - a.length);
}

function normalize(entries: object, base: string): SpecifierMap {
  return Object.entries(entries).map(([specifier, address]) => [
    asUrl(specifier, base) ?? specifier,
    typeof address === 'string' ? asUrl(address, base) : undefined,
  ]);
}

const covers = (key: string, name: string): boolean => key === name || (key.endsWith('/') && name.startsWith(key));

/** HTML §8.1.5: what the specifier of an import stands for. Of several maps, the first to name a specifier wins. */
export class ImportMap {
  private imports: SpecifierMap = [];
  private scopes: [prefix: string, imports: SpecifierMap][] = [];

  add(json: string, base: string): void {
    const { imports = {}, scopes = {} } = JSON.parse(json) as { imports?: object; scopes?: Record<string, object> };
    this.imports = longestFirst([...this.imports, ...normalize(imports, base)]);
    const added = Object.entries(scopes).map(([prefix, entries]): [string, SpecifierMap] => [
      new URL(prefix, base).href,
      longestFirst(normalize(entries, base)),
    ]);
    this.scopes = longestFirst([...this.scopes, ...added]);
  }

  resolve(specifier: string, base: string): string | undefined {
    const url = asUrl(specifier, base);
    const name = url ?? specifier;
    const scoped = this.scopes.filter(([prefix]) => covers(prefix, base)).flatMap(([, imports]) => imports);
    const match = [...scoped, ...this.imports].find(([key]) => covers(key, name));
    if (!match) return url;
    const [key, address] = match;
    if (key === name || address === undefined) return address;
    const resolved = URL.parse(name.slice(key.length), address)?.href;
    return resolved?.startsWith(address) ? resolved : undefined;
  }
}
