// Prints the milliseconds that Node took to start, and then those from importing an entry to its first button.
import { plainButton } from "../inputs/buttons.mjs";

const start = performance.now();
const { toHtml } = await import(process.argv[2] ?? "buttonsmith");
toHtml(plainButton(0));
console.log(JSON.stringify({ node: start, button: performance.now() - start }));
