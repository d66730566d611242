/** The absolute URL, or nothing where the reference is not a URL. */
export function resolveUrl(reference: string, base: string): string | undefined {
  if (reference.startsWith('data:')) return reference;
  return URL.canParse(reference, base) ? new URL(reference, base).href : undefined;
}

/** Text that is not well encoded stays as it is. */
export function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
