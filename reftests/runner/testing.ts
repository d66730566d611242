/** Pages for the tests of the runner and its reports. */

/** A square of 10x10 pixels in the corner, after whatever else is given. */
export function square(colour: string, head: string = ''): string {
  return `<!doctype html>${head}<body style="margin: 0"><div style="width: 10px; height: 10px; background: ${colour}"></div>`;
}

export const match = (href: string): string => `<link rel=match href="${href}">`;
export const mismatch = (href: string): string => `<link rel=mismatch href="${href}">`;
export const fuzzy = (content: string): string => `<meta name=fuzzy content="${content}">`;

export const GREEN = '#008000';
export const ONE_LEVEL_OFF = '#008100';
export const REFERENCES = { 'green.html': square(GREEN), 'red.html': square('red'), 'blue.html': square('blue') };

/** As much of testharness.js as the runner relies on. A test that returns a promise ends when that does. */
const HARNESS = `const tests = [], callbacks = [], harness = { status: 0, message: null };
  function setup() {}
  function add_completion_callback(callback) { callbacks.push(callback) }
  function test(body, name) {
    const ended = (async () => body())();
    tests.push(ended.then(() => ({ name, status: 0, message: null }), ({ message }) => ({ name, status: 1, message })));
  }
  addEventListener('error', ({ message }) => Object.assign(harness, { status: 1, message }));
  addEventListener('load', () => Promise.all(tests).then((all) => callbacks.forEach((callback) => callback(all, harness))));`;
export const WITH_HARNESS = { 'resources/testharness.js': HARNESS };

/** A testharness.js test with a subtest for each name, which fails if it has a message. */
export function harnessTest(messages: Record<string, string>, more: string = ''): string {
  const tests = Object.entries(messages).map(
    ([name, message]) =>
      `test(() => { ${message && `throw Error(${JSON.stringify(message)})`} }, ${JSON.stringify(name)});`,
  );
  return `<script src="/resources/testharness.js"></script><script>${tests.join('')}${more}</script>`;
}
