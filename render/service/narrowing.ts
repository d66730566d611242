import { optionError } from '../../engine/host/errors.ts';
import { DEFAULT_LIMITS, type Limits } from '../../engine/host/limits.ts';
import { checkOptions } from '../options.ts';
import { HostPolicy } from '../resources/http/hosts.ts';
import { mergeOptions, type JobOptions } from './job.ts';

/** These say how a page looks, and give it nothing more to read, fetch or run. */
const APPEARANCE = [
  ...['width', 'height', 'time', 'hover', 'compat', 'scrollbars', 'css', 'colorScheme', 'media', 'tailwind'],
  ...['encoding', 'format', 'scale', 'quality', 'fullPage', 'selector', 'clip', 'background', 'palette'],
];
/** `narrowOptions` holds these within what the operator has granted. */
const BOUNDED = ['allowHosts', 'limits', 'systemFonts', 'baseUrl'];
const FILES = ['root', 'fonts'];

/** All that data may set, by where it comes from. An option that is not listed, such as a new one, is the operator's. */
const SENDERS = {
  request: { may: [...APPEARANCE, ...BOUNDED], cure: 'Only the server can.' },
  // The paths of a queued job are only names for the copies that come with it.
  'queued job': {
    may: [...APPEARANCE, ...BOUNDED, ...FILES],
    cure: 'Draw such pages in a local batch, or give headers to the workers.',
  },
  // A manifest names its files and hosts as a command line does.
  manifest: { may: [...APPEARANCE, ...BOUNDED, ...FILES, 'waitFor'], cure: 'Give it to the command, as a flag.' },
};

export type Sender = keyof typeof SENDERS;
type Grantor = 'server' | 'worker';

/** As `checkOptions`, for options that came as data. */
export function checkSentOptions(options: object, sender: Sender): void {
  checkOptions(options);
  const { may, cure } = SENDERS[sender];
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && !may.includes(name)) throw optionError(`A ${sender} cannot set ${name}. ${cure}`);
  }
}

/** A page's scripts can do all that this process can, and these services draw whatever they are sent. */
export function checkRunsNoScripts(granted: JobOptions, grantor: Grantor): void {
  if (!granted.scripts) return;
  throw optionError(`A ${grantor} draws pages from others, so it never runs scripts. Use a pool or a local batch.`);
}

/** The options of a job that came from outside. It may ask for less than the operator has granted, never for more. */
export function narrowOptions(granted: JobOptions, asked: JobOptions, grantor: Grantor): JobOptions {
  checkSentOptions(asked, grantor === 'server' ? 'request' : 'queued job');
  const policy = new HostPolicy(granted.allowHosts ?? []);
  const host = asked.allowHosts?.find((entry) => !granted.allowHosts?.includes(entry) && !policy.covers(entry));
  if (host !== undefined) {
    throw optionError(`The option allowHosts cannot add ${host}, which the ${grantor} does not list.`);
  }
  for (const [name, value] of Object.entries(asked.limits ?? {}) as [keyof Limits, number][]) {
    const most = granted.limits?.[name] ?? DEFAULT_LIMITS[name];
    if (!(value <= most)) throw optionError(`The option limits.${name} cannot be over the ${grantor}'s own ${most}.`);
  }
  if (asked.baseUrl !== undefined) entriesAllowing(String(asked.baseUrl), granted, grantor);
  return { ...mergeOptions(granted, asked), ...(granted.systemFonts === false && { systemFonts: false }) };
}

/** The granted entries that allow a URL. A URL source allows its own host, so one from outside must have some. */
export function entriesAllowing(address: string, granted: JobOptions, grantor: Grantor): string[] {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw optionError('The url must be an http: or https: URL.');
  }
  const entries = (granted.allowHosts ?? []).filter((entry) => new HostPolicy([entry]).allowsHost(url));
  if (entries.length === 0) throw optionError(`${url.host} is not in the ${grantor}'s allowHosts.`);
  return entries;
}
