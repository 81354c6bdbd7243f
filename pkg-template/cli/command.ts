import { type ParseArgsConfig, parseArgs } from "node:util";

/** `closedPipe` is what a shell reports for any program whose reader has left. */
export const EXIT = { clean: 0, errors: 1, misuse: 2, closedPipe: 141 } as const;

export interface Command {
  name: string;
  /** One line, for the list of commands. */
  purpose: string;
  help: string;
  /** Resolves to the exit code. */
  run(args: string[]): Promise<number>;
}

/** The command was called wrongly. */
export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig["options"]>;
type Parsed<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

/** Node's `parseArgs`, except that a value given twice is refused: the last `--business` must not win in silence. */
export function parseOptions<T extends Options>(args: string[], options: T): Parsed<T> {
  const given = new Map<string, string | undefined>();
  for (const token of parseArgs({ args, options: options as Options, strict: false, tokens: true }).tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(options, token.name)) throw new UsageError(`${token.rawName} is not an option.`);
    if (!options[token.name]?.multiple && given.has(token.name) && given.get(token.name) !== token.value) {
      throw new UsageError(`${token.rawName} is given twice, with different values.`);
    }
    given.set(token.name, token.value);
  }
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.replaceAll("\n", " "));
  }
}
