/** Prints each result as it comes, and keeps the ratios for the means. */
export class Scoreboard {
  private ourSeconds = NaN;
  private readonly ratios = new Map<string, { ratio: number; isBound: boolean }[]>();

  ours(kernel: string, seconds: number, quality = ''): void {
    this.ourSeconds = seconds;
    row('ours', inSeconds(seconds), '', quality, kernel);
  }

  theirs(peer: string, seconds: number, agreement: string): void {
    const ratio = this.keep(peer, seconds, false);
    const loss = ratio < 1 ? 'BEHIND; ' : '';
    row(peer, inSeconds(seconds), `${ratio.toFixed(2)}x`, loss + agreement);
  }

  overLimit(peer: string, limit: number): void {
    const ratio = this.keep(peer, limit, true);
    row(peer, `over ${limit} s`, `>${ratio.toFixed(2)}x`, 'no answer to compare');
  }

  absent(peer: string, reason: string): void {
    row(peer, '-', '-', reason);
  }

  printMeans(): void {
    if (this.ratios.size > 0)
      console.log('\n  Geometric means; a run cut short counts at the limit');
    for (const [peer, results] of this.ratios) {
      const logs = results.reduce((sum, { ratio }) => sum + Math.log(ratio), 0);
      const mean = Math.exp(logs / results.length).toFixed(2);
      const bound = results.some(({ isBound }) => isBound) ? '>' : '';
      const ahead = results.filter(({ ratio }) => ratio > 1).length;
      row(peer, '', `${bound}${mean}x`, `ahead in ${ahead} of ${results.length}`);
    }
  }

  private keep(peer: string, seconds: number, isBound: boolean): number {
    const ratio = seconds / this.ourSeconds;
    this.ratios.set(peer, [...(this.ratios.get(peer) ?? []), { ratio, isBound }]);
    return ratio;
  }
}

function inSeconds(seconds: number): string {
  return `${seconds.toFixed(3)} s`;
}

function row(peer: string, time: string, ratio: string, remark: string, kernel = ''): void {
  const figures = `${time.padStart(10)}${ratio.padStart(10)}`;
  console.log(`  ${kernel.padEnd(19)}${peer.padEnd(12)}${figures}  ${remark}`.trimEnd());
}
