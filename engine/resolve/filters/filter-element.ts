import type { Operation, Primitive } from '../../display/filter-graph.ts';
import { childElements, isSvg, type Element } from '../../dom/nodes.ts';
import { intersection, isEmpty, rect, union, type Rect } from '../../geometry/rect.ts';
import type { Attributes } from '../../svg/attributes.ts';
import { regionOf, unitsOf, type Target } from '../../svg/units.ts';
import type { Referrer } from '../referrer.ts';
import type { Artwork } from '../resolved.ts';
import { ALPHA_ONLY } from './color-matrices.ts';
import { PrimitiveUnits } from './primitive-units.ts';
import { PASS_THROUGH, READERS } from './primitives.ts';

const INITIAL_REGION = rect(-0.1, -0.1, 1.2, 1.2);

/** What an `in` attribute can name. */
interface Result {
  readonly index: number;
  /** Its subregion, before the filter region clips it. The source has none. */
  readonly subregion: Rect | undefined;
  /** Filter Effects §15.1: whether it may depend on the colour of a visited link. */
  readonly isTainted: boolean;
}

/** Filter Effects §8: appends the primitives of a `<filter>`, whose source is the last of those already there. */
export function appendFilterElement(
  filter: Element,
  target: Target,
  primitives: Primitive<Artwork>[],
  referrer: Referrer,
): void {
  const { document } = referrer;
  const attributes = document.attributesOf(filter, target.viewport);
  const region = regionOf(attributes, unitsOf(attributes, 'filterUnits', 'objectBoundingBox'), target, INITIAL_REGION);
  const units = new PrimitiveUnits(unitsOf(attributes, 'primitiveUnits', 'userSpaceOnUse'), target);
  const children = childElements(filter).filter((child) => isSvg(child) && READERS.has(child.name));
  const builder = new GraphBuilder(primitives, region, units, referrer);
  // With no region or no primitives, the element is not rendered.
  const isNegative = (attributes.length('width', 'x') ?? 0) < 0 || (attributes.length('height', 'y') ?? 0) < 0;
  if (isNegative || isEmpty(region) || children.length === 0) builder.append(PASS_THROUGH, [], region, false);
  else for (const child of children) builder.add(document.attributesOf(child, target.viewport));
}

class GraphBuilder {
  private readonly named = new Map<string, Result>();
  private readonly source: Result;
  private sourceAlpha: Result | undefined;
  private previous: Result;

  constructor(
    private readonly primitives: Primitive<Artwork>[],
    private readonly region: Rect,
    private readonly units: PrimitiveUnits,
    private readonly referrer: Referrer,
  ) {
    this.previous = this.source = { index: primitives.length, subregion: undefined, isTainted: false };
  }

  add(attributes: Attributes): void {
    const { units, referrer } = this;
    const { element, style } = attributes;
    referrer.document.host.checkDeadline();
    const reader = READERS.get(element.name)!;
    let inputs = reader.inputs(attributes).map((name) => this.resultNamed(name));
    const subregion = units.subregion(attributes, this.defaultSubregion(element.name === 'feTile' ? [] : inputs));
    const inputRegion = intersection(inputs[0]?.subregion ?? this.region, this.region);
    let operation = reader.read(attributes, { units, subregion, inputRegion, referrer });
    // Filter Effects §15.2: the time that a displacement takes could give its map away.
    if (operation?.kind === 'displacement' && inputs[1]!.isTainted) operation = PASS_THROUGH;
    const isTainted =
      inputs.some((input) => input.isTainted) || (reader.color && style[reader.color]) === 'currentcolor';
    if (!operation) inputs = [];
    else if (operation === PASS_THROUGH) inputs = inputs.slice(0, 1);

    const isLinear = worksInLinearLight(attributes);
    const index = this.append(operation ?? PASS_THROUGH, inputs, intersection(subregion, this.region), isLinear);
    this.previous = { index, subregion, isTainted };
    const name = attributes.text('result');
    if (name) this.named.set(name, this.previous);
  }

  append(
    operation: Operation<Artwork>,
    inputs: readonly Result[],
    region: Rect | undefined,
    isLinear: boolean,
  ): number {
    return this.primitives.push({ operation, inputs: inputs.map(({ index }) => index), region, isLinear });
  }

  /** Filter Effects §9.2: a name that no earlier primitive has counts as none, and so stands for the previous result. */
  private resultNamed(name: string = ''): Result {
    const { source } = this;
    if (name === 'SourceGraphic') return source;
    if (name !== 'SourceAlpha') return this.named.get(name) ?? this.previous;
    const operation: Operation<Artwork> = { kind: 'color-matrix', matrix: ALPHA_ONLY };
    return (this.sourceAlpha ??= { ...source, index: this.append(operation, [source], undefined, false) });
  }

  /** Filter Effects §9.4. */
  private defaultSubregion(inputs: readonly Result[]): Rect {
    const subregions = inputs.map(({ subregion }) => subregion);
    return subregions.length > 0 && subregions.every((each) => each !== undefined)
      ? subregions.reduce(union)
      : this.region;
  }
}

/** Under `display: none`, browsers go by the attributes of the primitive and its filter alone, and default to sRGB. */
function worksInLinearLight({ element, style, document: { styles } }: Attributes): boolean {
  if (style.colorInterpolationFilters !== 'linearrgb') return false;
  if ([element, element.parent].some((each) => each?.attributes.has('color-interpolation-filters'))) return true;
  for (let each = element.parent; each; each = each.parent) {
    if (each.name !== 'filter' && each.name !== 'defs' && styles.of(each).display === 'none') return false;
  }
  return true;
}
