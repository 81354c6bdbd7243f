export { isError } from "../../../pkg-template/cli/portable/rows";
