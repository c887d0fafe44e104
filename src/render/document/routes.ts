// Finds the route to each member of a text, and the member that a route leads to.

import { appendTo } from '../../base/collections';
import { positionsOf } from '../../meaning/windows';
import type { Route } from '../../meaning/windows';
import { positionIn } from '../../snapshot/paths/positions';
import { ROW_BYTES } from '../styles/spew/hexdump';
import { isHexdumpRow, NODE_FIELDS } from './document';
import type { Document, ShownMembers } from './document';

export class Routes {
  private readonly nodes: ShownMembers;
  private readonly known = new Map<number, Route>();
  private members?: Map<number, number[]>;

  constructor(private readonly document: Document) {
    this.nodes = document.nodes;
  }

  startOf(node: number): number {
    return node < 0 ? 0 : this.nodes.spans[node * NODE_FIELDS];
  }

  to(node: number): Route | undefined {
    const unknown: number[] = [];
    for (; node >= 0 && !this.known.has(node); node = this.parentOf(node)) unknown.push(node);
    let route = this.known.get(node);
    for (const each of unknown.reverse())
      this.known.set(each, (route = { outer: route, position: this.positionOf(each) }));
    return route;
  }

  /** Follows a route as far as the text has it. */
  follow(route: Route | undefined): { node: number; isReached: boolean } {
    let node = -1;
    for (const wanted of positionsOf(route)) {
      const found = this.membersOf(node).find((member) => this.holds(member, wanted));
      if (found === undefined) return { node, isReached: false };
      node = found;
    }
    return { node, isReached: true };
  }

  membersOf(node: number): number[] {
    return this.byContainer.get(node) ?? [];
  }

  /** Gives the nodes of which the text has more than a number of members. */
  withOver(count: number): number[] {
    return [...this.byContainer].flatMap(([node, { length }]) => (length > count ? node : []));
  }

  private get byContainer(): Map<number, number[]> {
    if (this.members) return this.members;
    const members = new Map<number, number[]>();
    for (const each of this.nodes.containers.keys()) appendTo(members, this.parentOf(each), each);
    return (this.members = members);
  }

  /** A row of a hexdump holds the bytes up to the next one. */
  private holds(node: number, position: number): boolean {
    const beyond = position - this.positionOf(node);
    return beyond === 0 || (beyond > 0 && beyond < ROW_BYTES && isHexdumpRow(this.document, node));
  }

  private parentOf(node: number): number {
    return this.nodes.spans[node * NODE_FIELDS + 2];
  }

  private positionOf(node: number): number {
    const { containers, labels, spans } = this.nodes;
    return labels.has(node)
      ? [...labels.keys()].indexOf(node)
      : positionIn(containers[node], spans[node * NODE_FIELDS + 3]);
  }
}
