import { createText, isHtml, textContent, type Element } from '../../engine/dom/nodes.ts';
import type { Point } from '../../engine/geometry/rect.ts';
import { boundingClientRect, clientRects } from '../../engine/query/client-rects.ts';
import { offsetForPosition, scrollPosition, scrollSize } from '../../engine/query/scrolling.ts';
import type { Scene } from '../../engine/scene/scene.ts';
import { getSpecifiedValue, withProperty } from '../../engine/style/inline-style.ts';
import { hasTrait } from '../../engine/style/table.ts';
import { asciiLowerCase } from '../../engine/syntax/tokens.ts';
import { omitComponents } from '../../engine/transform/serialize.ts';
import { withinLimits } from '../exhaustion.ts';
import type { Pipeline } from '../pipeline.ts';
import { toText } from './arguments.ts';
import { toClientRect, type ClientRect } from './geometry.ts';

/** The declarations of an element's `style` attribute. */
export interface InlineStyle {
  /** The specified value, or `''` where there is no valid one. */
  getPropertyValue(name: string): string;
  /** As in the DOM, an invalid value changes nothing, and an empty one removes the declaration. */
  setProperty(name: string, value: string, priority?: '' | 'important'): void;
}

/** An element of a loaded page. A change shows in the next query or picture. */
export class PageElement {
  /** @internal */
  readonly node: Element;
  /** @internal */
  readonly pipeline: Pipeline;

  /** @internal */
  constructor(node: Element, pipeline: Pipeline) {
    this.node = node;
    this.pipeline = pipeline;
  }

  get localName(): string {
    return this.node.name;
  }

  getAttribute(name: string): string | null {
    return this.node.attributes.get(this.attributeName(name)) ?? null;
  }

  setAttribute(name: string, value: string): void {
    this.pipeline.edit({ type: 'attributes', target: this.node, name: this.attributeName(name), value: String(value) });
  }

  removeAttribute(name: string): void {
    this.pipeline.edit({ type: 'attributes', target: this.node, name: this.attributeName(name), value: undefined });
  }

  get textContent(): string {
    return textContent(this.node);
  }

  set textContent(text: string) {
    this.pipeline.edit({
      type: 'childList',
      target: this.node,
      children: text === '' ? [] : [createText(String(text))],
    });
  }

  get style(): InlineStyle {
    const text = (): string => this.getAttribute('style') ?? '';
    return {
      getPropertyValue: (name) => {
        const value = getSpecifiedValue(text(), toText(name));
        return hasTrait(toText(name), 'transform-list')
          ? omitComponents(value, this.pipeline.host.settings.compat)
          : value;
      },
      setProperty: (name, value, priority = '') =>
        this.setAttribute('style', withProperty(text(), toText(name), String(value), String(priority))),
    };
  }

  getBoundingClientRect(): ClientRect {
    return toClientRect(boundingClientRect(this.node, this.sceneAround));
  }

  getClientRects(): ClientRect[] {
    return clientRects(this.node, this.sceneAround).map(toClientRect);
  }

  get scrollWidth(): number {
    return scrollSize(this.node, this.scene).width;
  }

  get scrollHeight(): number {
    return scrollSize(this.node, this.scene).height;
  }

  get scrollLeft(): number {
    return scrollPosition(this.node, this.scene).x;
  }

  set scrollLeft(x: number) {
    this.scrollTo({ x: Number(x) || 0 });
  }

  get scrollTop(): number {
    return scrollPosition(this.node, this.scene).y;
  }

  set scrollTop(y: number) {
    this.scrollTo({ y: Number(y) || 0 });
  }

  /** @internal */
  get scene(): Scene {
    this.pipeline.host.restartClock();
    return withinLimits(() => this.pipeline.scene);
  }

  private get sceneAround(): Scene {
    this.pipeline.host.restartClock();
    return withinLimits(() => this.pipeline.sceneAround(this.node));
  }

  private scrollTo(position: Partial<Point>): void {
    const { node, scene } = this;
    this.pipeline.scrollTo(node, offsetForPosition(node, { ...scrollPosition(node, scene), ...position }, scene));
  }

  private attributeName(name: string): string {
    return isHtml(this.node) && this.pipeline.document.syntax === 'html' ? asciiLowerCase(toText(name)) : toText(name);
  }
}
