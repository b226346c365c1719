/** A binary heap that gives its largest key first. */
export class MaxHeap {
  /** Takes keys in descending order, which already form a heap, as its own. */
  constructor(private readonly keys: number[]) {}

  push(key: number): void {
    const { keys } = this;
    let place = keys.length;
    while (place > 0 && keys[(place - 1) >> 1] < key) {
      keys[place] = keys[(place - 1) >> 1];
      place = (place - 1) >> 1;
    }
    keys[place] = key;
  }

  pop(): number | undefined {
    const { keys } = this;
    const largest = keys[0];
    const last = keys.pop();
    if (last === undefined || keys.length === 0) return last;
    let place = 0;
    for (let child = 1; child < keys.length; child = 2 * place + 1) {
      if (child + 1 < keys.length && keys[child + 1] > keys[child]) child++;
      if (keys[child] <= last) break;
      keys[place] = keys[child];
      place = child;
    }
    keys[place] = last;
    return largest;
  }
}
