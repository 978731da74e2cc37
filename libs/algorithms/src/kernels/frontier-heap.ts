/** A binary heap of nodes, lowest priority first, in which a queued node's priority can fall. */
export class FrontierHeap {
  size = 0;
  private readonly nodes: Uint32Array;
  private readonly priorities: Float64Array;
  /** By node: its slot plus one, or 0 if it is not queued. */
  private readonly slots: Uint32Array;

  static bytes(nodeCount: number): number {
    return 16 * nodeCount;
  }

  constructor(nodeCount: number) {
    this.nodes = new Uint32Array(nodeCount);
    this.priorities = new Float64Array(nodeCount);
    this.slots = new Uint32Array(nodeCount);
  }

  /** Queues the node, or lowers its priority. */
  offer(node: number, priority: number): void {
    let slot = this.slots[node] > 0 ? this.slots[node] - 1 : this.size++;
    while (slot > 0) {
      const parent = (slot - 1) >> 1;
      if (this.priorities[parent] <= priority) break;
      this.put(slot, this.nodes[parent], this.priorities[parent]);
      slot = parent;
    }
    this.put(slot, node, priority);
  }

  take(): number {
    const { nodes, priorities } = this;
    const first = nodes[0];
    const last = --this.size;
    let slot = 0;
    for (let child = 1; child < last; child = 2 * slot + 1) {
      if (child + 1 < last && priorities[child + 1] < priorities[child]) child++;
      if (priorities[last] <= priorities[child]) break;
      this.put(slot, nodes[child], priorities[child]);
      slot = child;
    }
    this.put(slot, nodes[last], priorities[last]);
    this.slots[first] = 0;
    return first;
  }

  clear(): void {
    while (this.size > 0) this.slots[this.nodes[--this.size]] = 0;
  }

  private put(slot: number, node: number, priority: number): void {
    this.nodes[slot] = node;
    this.priorities[slot] = priority;
    this.slots[node] = slot + 1;
  }
}
