import { SkewboxError } from '../../engine/host/errors.ts';
import { DEFAULT_LIMITS, type Limits } from '../../engine/host/limits.ts';
import { HostPolicy } from '../resources/hosts.ts';
import { mergeOptions, type JobOptions } from './job.ts';

const refusal = (message: string): SkewboxError => new SkewboxError('INVALID_OPTION', message);

/** The options of a job that came from outside. It may ask for less than the operator has granted, never for more. */
export function narrowOptions(granted: JobOptions, asked: JobOptions, grantor: 'server' | 'worker'): JobOptions {
  const host = asked.allowHosts?.find((entry) => !granted.allowHosts?.includes(entry));
  if (host !== undefined) {
    throw refusal(`The option allowHosts cannot add ${host}, which the ${grantor} does not list.`);
  }
  for (const [name, value] of Object.entries(asked.limits ?? {}) as [keyof Limits, number][]) {
    const most = granted.limits?.[name] ?? DEFAULT_LIMITS[name];
    if (!(value <= most)) throw refusal(`The option limits.${name} cannot be over the ${grantor}'s own ${most}.`);
  }
  return mergeOptions(granted, asked);
}

/** The granted entries that allow a URL. A URL source allows its own host, so one from outside must have some. */
export function entriesAllowing(address: string, granted: JobOptions, grantor: 'server' | 'worker'): string[] {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') throw refusal('The url must be an http: or https: URL.');
  const entries = (granted.allowHosts ?? []).filter((entry) => new HostPolicy([entry]).allowsHost(url));
  if (entries.length === 0) throw refusal(`${url.host} is not in the ${grantor}'s allowHosts.`);
  return entries;
}
