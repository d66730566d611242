import { SkewboxError } from '../../../engine/host/errors.ts';
import type { LoadOptions } from '../../options.ts';
import type { Resource } from '../loader.ts';
import { withoutCredentials, type Transfer } from '../transfer.ts';
import { answerFor } from './cache.ts';
import { isRedirect, isSuccess } from './exchange.ts';
import { RequestHeaders } from './headers.ts';
import { HostPolicy } from './hosts.ts';

const MOST_REDIRECTS = 10;

export interface FetchOptions extends Pick<LoadOptions, 'allowHosts' | 'headers'> {
  /** The page's own address, if it came from the web. */
  readonly ownUrl: URL | undefined;
}

/** An HTTP GET that checks the host at each redirect, and the very address that it connects to. */
export async function fetchResource(start: URL, options: FetchOptions, transfer: Transfer): Promise<Resource> {
  const policy = new HostPolicy(options.allowHosts ?? [], options.ownUrl);
  const headers = new RequestHeaders(options.headers);
  let url = start;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    checkAllowed(url, policy);
    const answer = await answerFor({ url, headers: headers.for(url), policy }, transfer);
    if (isSuccess(answer)) {
      const name = withoutCredentials(url.href);
      return { bytes: answer.body, url: url.href, name, contentType: answer.headers['content-type'] };
    }
    if (!isRedirect(answer)) throw new Error(`the server answered ${answer.status}`);
    url = locationUrl(answer.headers['location']!, url);
  }
  throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
}

function checkAllowed(url: URL, policy: HostPolicy): void {
  if (url.protocol !== 'http:' && url.protocol !== 'https:') {
    throw new SkewboxError('ACCESS_DENIED', `A redirect to ${url.protocol} is not followed.`);
  }
  if (policy.allowsHost(url)) return;
  const note = policy.covers('*') ? ', where * stands only for public hosts' : '';
  throw new SkewboxError('ACCESS_DENIED', `${url.host} is not listed in the option allowHosts${note}.`);
}

/** A header is bytes, one to a character. As in browsers, those beyond ASCII go back as they came, UTF-8 or not. */
function locationUrl(location: string, base: URL): URL {
  const escaped = location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  if (!URL.canParse(escaped, base.href)) throw new Error('it redirects to an invalid URL');
  return new URL(escaped, base);
}
