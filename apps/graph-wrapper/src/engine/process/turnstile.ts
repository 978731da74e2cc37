/** Admits work in order of arrival, while it fits. Work that takes every place runs alone. */
export class Turnstile {
  private readonly queue: { places: number; admit: () => void }[] = [];
  private free: number;

  constructor(private readonly capacity: number) {
    this.free = capacity;
  }

  shared<T>(work: () => Promise<T>): Promise<T> {
    return this.run(1, work);
  }

  alone<T>(work: () => Promise<T>): Promise<T> {
    return this.run(this.capacity, work);
  }

  private async run<T>(places: number, work: () => Promise<T>): Promise<T> {
    await new Promise<void>((admit) => {
      this.queue.push({ places, admit });
      this.admitWaiting();
    });
    try {
      return await work();
    } finally {
      this.free += places;
      this.admitWaiting();
    }
  }

  private admitWaiting(): void {
    while (this.queue.length > 0 && this.queue[0].places <= this.free) {
      const [{ places, admit }] = this.queue.splice(0, 1);
      this.free -= places;
      admit();
    }
  }
}
