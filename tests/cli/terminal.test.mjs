import assert from "node:assert/strict";
import { test } from "node:test";
import { BAD, form, GOOD, site } from "./site.mjs";

const ESCAPE = "\x1b";

test("every help has examples", (t) => {
  for (const args of [["--help"], ["check", "--help"], ["build", "-h"], ["help", "migrate"]]) {
    const { status, stdout } = site(t).run(args);
    assert.match(stdout, /Examples:\n {2}buttonsmith /);
    assert.equal(status, 0);
  }
});

for (const [line, cause] of [
  ["", /Usage:/],
  ["chek", /"chek" is not a command/],
  ["check --jsno .", /--jsno is not an option/],
  ["check --json", /Name a file/],
  ["check --template --no-template .", /not both/],
  ["build", /Name one file/],
  ["build none.csv", /none\.csv: There is no such file/],
  ["build a.json --business", /--business/],
  ["build a.json --business shop", /--business: .*"shop"/],
  ["build a.json --business a@clayworks.org --business b@clayworks.org", /given twice/],
  ["build a.json --currency EURO", /--currency: .*"EURO"/],
  ["build a.json --format xml", /html, json, csv/],
  ["build a.json", /Add --business/],
]) {
  test(`"buttonsmith ${line}" is misuse`, (t) => {
    const { run } = site(t, { "a.json": '{ "type": "donate", "variables": {} }' });
    const { status, stdout, stderr } = run(line.split(" ").filter(Boolean));
    assert.match(stderr, cause);
    assert.deepEqual([status, stdout], [2, ""]);
  });
}

test("neither a value nor a file's name can send the terminal an escape", (t) => {
  const name = `a${ESCAPE}[2J\u009b\u202e\n.html`;
  const { run } = site(t, { [name]: form(`1${ESCAPE}]0;title\x07\u009b\u202e`) });
  const text = run(["check", "."]).stdout;
  const json = run(["check", ".", "--json"]).stdout;
  for (const character of [ESCAPE, "\x07", "\u009b", "\u202e"]) assert.ok(!(text + json).includes(character));
  assert.match(text, /^a\\u001b\[2J\\u009b\\u202e\\u000a\.html:5:3: error/m);
  assert.equal(JSON.parse(json).buttons[0].file, name);
});

test("a slow reader gets all of a large output, and one that leaves ends the run quietly", (t) => {
  const { shell } = site(t, { "a.html": BAD.repeat(2000) });
  assert.equal(JSON.parse(shell("buttonsmith check a.html --json | (sleep 1; cat)").stdout).buttons.length, 2000);
  const { stdout, stderr, status } = shell("set -o pipefail; buttonsmith check a.html | head -c 6");
  assert.deepEqual([stdout, stderr, status], ["a.html", "", 141]);
});

const notLinux = process.platform !== "linux" && "needs util-linux's script for a terminal";

test("colour and progress appear on a terminal only", { skip: notLinux }, (t) => {
  const { shell } = site(t, { "a.html": BAD, "large.html": GOOD + " ".repeat(3 * 2 ** 20) });
  const onTerminal = (settings, args) =>
    shell(`NO_COLOR= TERM=xterm ${settings} script -qc '"$NODE" "$COMMAND" check ${args}' /dev/null`).stdout;
  assert.ok(onTerminal("", "a.html").includes(`${ESCAPE}[31merror`));
  assert.match(onTerminal("NO_COLOR=1", "a.html"), /^a\.html:5:3: error/m);
  assert.match(onTerminal("", "large.html >/dev/null"), /now large\.html/);
  const piped = shell("TERM=xterm buttonsmith check .");
  assert.deepEqual([piped.stdout.includes(ESCAPE), piped.stderr], [false, ""]);
});
