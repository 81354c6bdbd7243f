export { count, escapeHtml, printable } from "../../../pkg-template/cli/portable/text";
