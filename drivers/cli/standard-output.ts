import { ComputationError } from '../../src/errors.ts';
import { causeOf } from '../../src/formats/files.ts';

/** Characters gathered for one write. */
const BLOCK = 1 << 16;

/** Standard output, which may be a file on a full disk or a pipe whose reader has gone. */
export class StandardOutput {
  private failure: NodeJS.ErrnoException | undefined;

  constructor() {
    process.stdout.on('error', (error) => {
      this.failure ??= error;
    });
  }

  /** It stops at the first write that fails. */
  async print(pieces: Iterable<string>): Promise<void> {
    let block = '';
    for (const piece of pieces) {
      if (this.failure) return;
      block += piece;
      if (block.length < BLOCK) continue;
      await this.write(block);
      block = '';
    }
    if (block) await this.write(block);
  }

  /** A reader such as `head` may close the pipe early, which is no error. */
  requireWritten(): void {
    if (this.failure && this.failure.code !== 'EPIPE')
      throw new ComputationError(`cannot write to standard output: ${causeOf(this.failure)}`, { cause: this.failure });
  }

  private async write(text: string): Promise<void> {
    const error = await new Promise<Error | null | undefined>((done) => process.stdout.write(text, done));
    this.failure ??= error ?? undefined;
  }
}
