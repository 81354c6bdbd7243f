import { EXIT } from "./command.js";

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
const ERASE_LINE = "\r\x1b[K";
const FIRST_PROGRESS_MS = 500;
const NEXT_PROGRESS_MS = 100;

export type Style = keyof typeof STYLES;

const isTerminal = (stream: NodeJS.WriteStream) => stream.isTTY === true && process.env.TERM !== "dumb";

/** One line on a terminal's standard error, which appears only once a run has proved long. */
class Progress {
  #due = performance.now() + FIRST_PROGRESS_MS;
  #visible = false;

  update(text: string): void {
    if (performance.now() >= this.#due) this.show(text);
  }

  /** Shows the line at once, ahead of a long step during which nothing else can run. */
  show(text: string): void {
    if (!isTerminal(process.stderr)) return;
    // A line that wraps cannot be erased, and a character outside ASCII may take two columns.
    const line = text.replace(/[^ -~]/gu, "?").slice(0, (process.stderr.columns || 80) - 1);
    process.stderr.write(ERASE_LINE + line);
    this.#visible = true;
    this.#due = performance.now() + NEXT_PROGRESS_MS;
  }

  clear(): void {
    if (this.#visible) process.stderr.write(ERASE_LINE);
    this.#visible = false;
  }
}

export const progress = new Progress();

export class Output {
  readonly #stream: NodeJS.WriteStream;
  readonly #coloured: boolean;

  constructor(stream: NodeJS.WriteStream) {
    this.#stream = stream;
    this.#coloured = isTerminal(stream) && !process.env.NO_COLOR;
    stream.on("error", (error: NodeJS.ErrnoException) => {
      progress.clear();
      if (error.code === "EPIPE" || error.code === "ECONNRESET") process.exit(EXIT.closedPipe);
      if (stream !== process.stderr) process.stderr.write(`buttonsmith: Cannot write the output: ${error.message}\n`);
      process.exit(EXIT.misuse);
    });
  }

  paint(style: Style, text: string): string {
    return this.#coloured ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  }

  /** Waits for a slow reader, so that output never piles up in memory. */
  async write(text: string): Promise<void> {
    if (text === "") return;
    if (this.#stream.isTTY) progress.clear();
    if (!this.#stream.write(text)) await new Promise((resolve) => this.#stream.once("drain", resolve));
  }
}

export const stdout = new Output(process.stdout);
export const stderr = new Output(process.stderr);
