import type { Finding } from "buttonsmith/tools";
import { isError } from "../ui/findings";

/** Its suggestion is the same amount spelt PayPal's way. Any other is a guess, and stays the user's to take. */
export function isRespelling({ code }: Finding): boolean {
  return code === "amount-has-symbol" || code === "amount-has-separator";
}

/** What the amount at `path` means, if only its spelling is wrong, and in every currency that the buyer may pick. */
export function exactAmount(findings: Finding[], path: string): string | undefined {
  const errors = findings.filter((finding) => finding.path === path && isError(finding));
  const amount = errors[0]?.suggestion;
  return errors.every((error) => isRespelling(error) && error.suggestion === amount) ? amount : undefined;
}
