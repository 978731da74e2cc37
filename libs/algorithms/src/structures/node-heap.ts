const ARITY = 4;

/** A four-way min-heap that holds each node at most once, so its size is known beforehand. */
export class NodeHeap {
  static readonly BYTES_PER_NODE = 16;

  size = 0;
  private readonly nodes: Int32Array;
  /** Beside the nodes rather than by node, so that siblings share a cache line. */
  private readonly keys: Float64Array;
  /** One more than each node's index in the heap; 0 if it is not there. */
  private readonly places: Int32Array;

  constructor(nodeCount: number) {
    this.nodes = new Int32Array(nodeCount);
    this.keys = new Float64Array(nodeCount);
    this.places = new Int32Array(nodeCount);
  }

  /** Adds the node, or lowers its key. */
  push(node: number, key: number): void {
    const { keys, nodes, places } = this;
    let hole = places[node] === 0 ? this.size++ : places[node] - 1;
    while (hole > 0) {
      const parent = ((hole - 1) / ARITY) | 0;
      if (keys[parent] <= key) break;
      this.put(hole, nodes[parent], keys[parent]);
      hole = parent;
    }
    this.put(hole, node, key);
  }

  /** Removes the node with the lowest key. */
  pop(): number {
    const { keys, nodes } = this;
    const top = nodes[0];
    const size = --this.size;
    const key = keys[size];
    let hole = 0;
    for (let first = 1; first < size; first = ARITY * hole + 1) {
      const child = this.lowestChild(first);
      if (keys[child] >= key) break;
      this.put(hole, nodes[child], keys[child]);
      hole = child;
    }
    this.put(hole, nodes[size], key);
    this.places[top] = 0;
    return top;
  }

  private lowestChild(first: number): number {
    const { keys, size } = this;
    if (first + ARITY <= size) {
      // Arithmetic in place of branches, which would be mispredicted half the time.
      const left = first + +(keys[first + 1] < keys[first]);
      const right = first + 2 + +(keys[first + 3] < keys[first + 2]);
      return left + (right - left) * +(keys[right] < keys[left]);
    }
    let lowest = first;
    for (let child = first + 1; child < size; child++) {
      if (keys[child] < keys[lowest]) lowest = child;
    }
    return lowest;
  }

  private put(index: number, node: number, key: number): void {
    this.nodes[index] = node;
    this.keys[index] = key;
    this.places[node] = index + 1;
  }
}
