import { describe, expect, test } from 'vitest';
import { nextFrame, open } from '../testing.ts';

const WIDTHS = { width: ['100px', '200px'] };

describe('element.animate', () => {
  test.each([
    [WIDTHS, { duration: 1000 }, 125],
    [WIDTHS, { duration: 1000, direction: 'reverse', iterationStart: 0.5 }, 125],
    [WIDTHS, { duration: 1000, easing: 'linear(0, -2)' }, 50],
    [WIDTHS, { duration: 1000, composite: 'add' }, 135],
    [WIDTHS, { duration: 100 }, 10],
    [WIDTHS, { duration: 100, endDelay: -50, fill: 'forwards' }, 150],
    [WIDTHS, { duration: 100, delay: 500, fill: 'backwards' }, 100],
    [{ width: '50px' }, 1000, 20],
    [[{ width: '0', easing: 'step-start' }, { width: '2em' }, { width: '9px' }], 1000, 32],
    [[{ width: '0' }, { width: '10px', offset: 0.25 }, { width: '70px', offset: 0.25 }, {}], 1000, 70],
  ])('%j with %j is %d px wide at 250 ms', async (keyframes, options, width) => {
    const { $, view } = await open('<p style="width: 10px">', { time: 0 });
    $('p').animate(keyframes as Keyframe[], options as KeyframeAnimationOptions);
    view.seek(250);
    expect($('p').offsetWidth).toBe(width);
  });

  test('pauses, seeks, reverses, finishes and is cancelled', async () => {
    const { $, view } = await open('<p style="width: 10px">', { time: 0 });
    const animation = $('p').animate(WIDTHS, 1000);
    animation.pause();
    animation.currentTime = 500;
    view.seek(100);
    expect([animation.playState, $('p').offsetWidth]).toEqual(['paused', 150]);
    animation.reverse();
    view.seek(300);
    expect([animation.currentTime, $('p').offsetWidth]).toEqual([300, 130]);
    view.seek(700);
    expect(await animation.finished).toBe(animation);
    expect($('p').getAnimations()).toEqual([]);
    animation.play();
    const { finished } = animation;
    animation.cancel();
    await expect(finished).rejects.toThrow('cancelled');
    expect($('p').offsetWidth).toBe(10);
  });

  test('at the end of time it finishes in the next frame, and a later one replaces it', async () => {
    const { $ } = await open('<p>');
    const [first, second] = [1, 2].map(() => $('p').animate(WIDTHS, { duration: 5000, fill: 'forwards' }));
    await new Promise((resolve) => (second!.onfinish = resolve));
    expect([first!.replaceState, $('p').getAnimations().length]).toEqual(['removed', 1]);
    second!.commitStyles();
    expect($('p').style.width).toBe('200px');
  });

  test('refuses bad timing and offsets, and warns of a bad value', async () => {
    const { $, view } = await open('<p>');
    expect(() => $('p').animate(WIDTHS, -1)).toThrow('duration');
    expect(() => $('p').animate(WIDTHS, { easing: 'fast' })).toThrow('easing');
    expect(() => $('p').animate([{ offset: 1 }, { offset: 0 }])).toThrow('offsets');
    $('p').animate({ width: 'wide' });
    await view.load();
    expect(view.warnings.map(({ code }) => code)).toEqual(['INVALID_VALUE']);
  });
});

describe('the animations of CSS', () => {
  const listen = (target: Element): string[] => {
    const heard: string[] = [];
    const types = ['start', 'end', 'cancel', 'run', 'iteration'];
    for (const type of types.flatMap((each) => [`animation${each}`, `transition${each}`])) {
      target.addEventListener(type, () => heard.push(type));
    }
    return heard;
  };

  test('a transition that a script starts runs on the timeline, and sends its events', async () => {
    const { $, view } = await open('<p style="width: 100px; transition: width 1s linear 1s">', { time: 0 });
    const heard = listen($('p'));
    $('p').style.width = '200px';
    expect($('p').getAnimations()).toMatchObject([{ transitionProperty: 'width' }]);
    view.seek(1500);
    expect([$('p').offsetWidth, ...heard]).toEqual([150, 'transitionrun', 'transitionstart']);
    view.seek(2000);
    expect(heard.slice(2)).toEqual(['transitionend']);
  });

  test('a script can take one over, until CSS drops it', async () => {
    const sheet = '<style>@keyframes grow { to { width: 100px } } .on { animation: grow 1s linear }</style>';
    const { $, view } = await open(`${sheet}<p class="on" style="width: 0">`, { time: 0 });
    const heard = listen($('p'));
    const [animation] = $('p').getAnimations();
    animation!.pause();
    animation!.currentTime = 300;
    view.seek(900);
    expect($('p').offsetWidth).toBe(30);
    $('p').className = '';
    expect([$('p').offsetWidth, animation!.playState]).toEqual([0, 'idle']);
    await nextFrame();
    expect(heard).toEqual(['animationstart', 'animationcancel']);
  });

  test('at the end of time an animation starts and ends in one frame', async () => {
    const { $ } = await open('<style>@keyframes fade { to { opacity: 0 } }</style><p>');
    const heard = listen($('p'));
    $('p').style.animation = 'fade 9s';
    await nextFrame();
    expect(heard).toEqual(['animationstart', 'animationend']);
  });
});
