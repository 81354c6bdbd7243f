/** Holds the rows, so that the page never handles more than one table's worth of them. */
import { type Button, describeCharge, type Finding, readCatalog } from "buttonsmith/tools";
import { FILES, type FileFormat, isError, type Row } from "./files";

export interface Overview {
  total: number;
  sound: number;
  /** Rows with an error or a warning. */
  troubled: number;
  /** No row says who is paid. */
  needsPayee: boolean;
  findings: Finding[];
}

export interface Page {
  start: number;
  /** How many rows pass the filter. */
  total: number;
  rows: (Row & { charge: string | null })[];
}

let rows: Row[] = [];
let troubled: Row[] = [];
let fileFindings: Finding[] = [];

/** A row's own cells beat the defaults, but nobody expects that of the payee they have just typed. */
function payeeConflicts({ variables }: Button, payee: string): Finding[] {
  return ["business", "alias"].flatMap((variable): Finding[] => {
    const named = String(variables[variable] ?? "").trim();
    if (payee === "" || named === "" || named.toLowerCase() === payee.toLowerCase()) return [];
    const message = `This row pays "${named}", but you gave "${payee}". Correct one, or leave your PayPal email empty.`;
    return [{ code: "payee-conflict", severity: "error", variable, message }];
  });
}

const isPayeeMissing = ({ code }: Finding) => code === "payee-missing";

const calls = {
  read(bytes: Uint8Array, defaults: Button): Overview {
    const catalog = readCatalog(bytes, defaults);
    fileFindings = catalog.findings;
    // An error in the file as a whole casts doubt on every row.
    const fileIsSound = !fileFindings.some(isError);
    const judged = catalog.rows.map(({ row, button, findings: own }) => {
      const findings = [...own, ...payeeConflicts(button, String(defaults.variables.business ?? ""))];
      return { row, button, findings, sound: fileIsSound && !findings.some(isError) };
    });
    // That is said once, and not in every row.
    const needsPayee =
      judged.some(({ findings }) => findings.some(isPayeeMissing)) &&
      judged.every(({ button }) => !button.variables.business);
    rows = needsPayee
      ? judged.map((row) => ({ ...row, findings: row.findings.filter((finding) => !isPayeeMissing(finding)) }))
      : judged;
    troubled = rows.filter(({ findings }) => findings.some(({ severity }) => severity !== "notice"));
    const sound = rows.filter((row) => row.sound).length;
    return { total: rows.length, sound, troubled: troubled.length, needsPayee, findings: fileFindings };
  },

  page(start: number, size: number, onlyTroubled: boolean): Page {
    const all = onlyTroubled ? troubled : rows;
    const shown = all.slice(start, start + size).map((row) => ({
      ...row,
      charge: row.findings.some(isError) ? null : describeCharge(row.button),
    }));
    return { start, total: all.length, rows: shown };
  },

  file(format: FileFormat): Blob {
    const { type, write } = FILES[format];
    return new Blob(write(rows, fileFindings), { type });
  },
};

export type Calls = typeof calls;

addEventListener("message", ({ data }: MessageEvent<{ id: number; name: keyof Calls; args: unknown[] }>) => {
  try {
    postMessage({ id: data.id, result: Reflect.apply(calls[data.name], undefined, data.args) });
  } catch (error) {
    postMessage({ id: data.id, failure: String(error) });
  }
});
