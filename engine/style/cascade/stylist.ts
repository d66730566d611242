import type { Edit } from '../../dom/edits.ts';
import type { Host } from '../../host/host.ts';
import { Dependencies, REACH } from '../selectors/dependencies.ts';
import type { Animator, Styles } from '../styles.ts';
import { userAgentSheets } from '../user-agent/sheets.ts';
import { Cascade, type CascadeInput } from './cascade.ts';
import type { ContainerSizes } from './containers.ts';
import { Invalidation } from './invalidation.ts';
import { StyleTree } from './style-tree.ts';

/** A cascade holds the styles that it has computed. After so many more than it began with, it is begun anew. */
const MOST_STALE_STYLES = 4000;

/** The style stage of one page. It is told of each edit, and computes again only what edits or animations can reach. */
export class Stylist {
  private latest: { readonly cascade: Cascade; readonly tree: StyleTree; readonly largest: number } | undefined;
  private dependencies: Dependencies | undefined;
  private invalidation: Invalidation | undefined;

  constructor(
    private readonly input: CascadeInput,
    private readonly host: Host,
  ) {}

  /** To be called before the edit is applied. */
  willEdit(edit: Edit): void {
    if (this.latest) {
      (this.invalidation ??= new Invalidation((this.dependencies ??= this.findDependencies()))).add(edit);
    }
  }

  /** What rests on a container query is not tracked, so a page that has asked one is styled afresh. */
  compute(animator?: Animator, containerSizes?: ContainerSizes): Styles {
    const { latest, invalidation } = this;
    const isKept = latest && !latest.cascade.environment.containers.wasAsked && latest.cascade.size <= latest.largest;
    const cascade = isKept ? latest.cascade : new Cascade({ ...this.input, containerSizes }, this.host);
    if (invalidation) cascade.matcher.forgetTree();
    // Should a limit stop it halfway, nothing is kept.
    this.latest = this.invalidation = undefined;
    const tree = new StyleTree(
      cascade,
      animator,
      isKept ? { tree: latest.tree, marks: invalidation?.marks ?? new Map() } : undefined,
    );
    this.latest = { cascade, tree, largest: isKept ? latest.largest : 2 * cascade.size + MOST_STALE_STYLES };
    return tree;
  }

  private findDependencies(): Dependencies {
    const { document, sheets } = this.input;
    const dependencies = new Dependencies();
    for (const { rules } of [
      ...userAgentSheets(`${document.mode} controls`),
      ...(this.host.mathBuilder ? userAgentSheets('mathml') : []),
      ...new Set(sheets.map(({ parsed }) => parsed)),
    ]) {
      for (const { selectors, group } of rules) {
        this.host.checkDeadline();
        dependencies.add(selectors);
        for (let { scope } = group; scope; scope = scope.outer) {
          dependencies.add([...scope.roots, ...scope.limits], REACH.descendants);
        }
      }
    }
    return dependencies;
  }
}
