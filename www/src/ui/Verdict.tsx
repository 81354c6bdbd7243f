import type { Finding } from "buttonsmith/tools";
import { count } from "./text";

export function Verdict({ findings }: { findings: Finding[] }) {
  for (const severity of ["error", "warning"]) {
    const found = findings.filter((finding) => finding.severity === severity).length;
    if (found > 0) return <span class={`verdict ${severity}`}>{count(found, severity)}</span>;
  }
  return <span class="verdict good">No problems</span>;
}
