import { SkewboxError } from '../../engine/host/errors.ts';

type Props = Readonly<Record<string, unknown>>;

/** The parts of React's and Preact's component types that are read here. */
interface ComponentType {
  readonly $$typeof?: symbol;
  readonly name?: string;
  readonly displayName?: string;
  readonly defaultProps?: Props;
  readonly prototype?: { readonly render?: unknown; readonly setState?: unknown };
  /** The context that a class, or Preact's `Consumer`, reads. */
  readonly contextType?: unknown;
  readonly getDerivedStateFromProps?: (props: Props, state: unknown) => object | null;
  /** What `memo` wraps. */
  readonly type?: unknown;
  /** What `forwardRef` wraps. */
  readonly render?: (props: Props, ref: null) => unknown;
  readonly _init?: (payload: unknown) => unknown;
  readonly _payload?: unknown;
}

/** With no renderer at work, a hook finds nothing to call in React, and no component to keep its state on in Preact. */
const HOOK_FAILURE = /Invalid hook call|\(reading '(use|use[A-Z]\w*|__H|context)'\)|\buse[A-Z]\w*\)? is not a function/;

const NO_CONTEXT = 'a context cannot be read here. Pass the value as a prop';

export function nameOf(type: unknown): string {
  const { displayName, name, type: inner, render } = Object(type) as ComponentType;
  return displayName || name || (inner || render ? nameOf(inner ?? render) : 'Anonymous');
}

/** React's `lazy` throws a promise until its module is there. */
async function loadLazy({ _init: init, _payload: payload }: ComponentType): Promise<unknown> {
  try {
    return init!(payload);
  } catch (thrown) {
    if (typeof (thrown as PromiseLike<unknown> | undefined)?.then !== 'function') throw thrown;
    await thrown;
    return init!(payload);
  }
}

function withDefaults(props: Props, { defaultProps = {} }: ComponentType): Props {
  const missing = Object.entries(defaultProps).filter(([name]) => props[name] === undefined);
  return missing.length === 0 ? props : { ...props, ...Object.fromEntries(missing) };
}

function call(type: unknown, given: Props): unknown {
  // Fragment, Suspense, StrictMode and Profiler.
  if (typeof type === 'symbol') return given['children'];
  const component = type as ComponentType;
  const props = withDefaults(given, component);
  if (typeof type === 'function') {
    if (component.contextType) throw new Error(NO_CONTEXT);
    // Preact's own components, such as `memo` and providers, keep things on `this`.
    if (!component.prototype?.render && !component.prototype?.setState) {
      return type.call({ props, context: {} }, props, {});
    }
    const instance = Reflect.construct(type, [props, {}]) as { state?: object; render(...args: unknown[]): unknown };
    const state = { ...instance.state, ...component.getDerivedStateFromProps?.(props, instance.state ?? {}) };
    return Object.assign(instance, { props, state }).render(props, state, {});
  }
  switch (component.$$typeof?.description) {
    case 'react.memo':
      return { type: component.type, props };
    case 'react.forward_ref':
      return component.render!(props, null);
    case 'react.lazy':
      return loadLazy(component).then((loaded) => ({ type: loaded, props }));
    case 'react.provider':
    case 'react.context':
    case 'react.consumer':
      if (typeof props['children'] !== 'function') return props['children'];
      throw new Error(NO_CONTEXT);
    default:
      throw new Error('it is an object that is no component. Check its import');
  }
}

/** What a component renders. `where` names the component that it lies in. */
export async function callComponent(type: unknown, props: Props, where: string): Promise<unknown> {
  try {
    return await call(type, props);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    const usesHook =
      HOOK_FAILURE.test(reason) && cause instanceof Error && /\buse[A-Z']|__H|hooks?\b/.test(`${cause.stack}`);
    const problem = usesHook
      ? 'uses a hook. Components are called once, with no React or Preact at work, so pass it the value as a prop.'
      : `failed: ${reason}`;
    throw new SkewboxError('INVALID_SOURCE', `The component <${nameOf(type)}>${where} ${problem}`, { cause });
  }
}
