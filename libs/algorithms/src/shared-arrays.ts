// Zero-filled arrays that threads pass to each other uncopied.

export function sharedUint8(length: number): Uint8Array {
  return new Uint8Array(new SharedArrayBuffer(length));
}

export function sharedInt32(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * length));
}

export function sharedUint32(length: number): Uint32Array {
  return new Uint32Array(new SharedArrayBuffer(4 * length));
}

export function sharedFloat32(length: number): Float32Array {
  return new Float32Array(new SharedArrayBuffer(4 * length));
}

export function sharedFloat64(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * length));
}

/** Adds what each thread summed into the first thread's array, and returns that. */
export function addUp([total, ...others]: Float64Array[]): Float64Array {
  for (const other of others) {
    for (let index = 0; index < total.length; index++) total[index] += other[index];
  }
  return total;
}
