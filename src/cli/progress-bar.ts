// A progress bar on standard error. In a log or a pipe it is silent until the end.

const WIDTH = 30;

export class ProgressBar {
  private line = '';

  show(share: number, caption: string): void {
    const filled = Math.round(share * WIDTH);
    this.line = `[${'#'.repeat(filled)}${'.'.repeat(WIDTH - filled)}] ${caption}`;
    if (process.stderr.isTTY) process.stderr.write(`\r${this.line}\x1b[K`);
  }

  finish(): void {
    process.stderr.write(process.stderr.isTTY ? '\n' : `${this.line}\n`);
  }
}
