export const characterReferences = (text: string) =>
  text.replace(/./gsu, (character) => `&#${character.codePointAt(0)};`);

/** Only ASCII is left as it is, so the text survives in a page of any encoding. */
export const escapeHtml = (text: string) => text.replace(/[&<>"']|[^ -~]/gu, characterReferences);

/** Shows what could turn the text around it, or break its line. The escapes are JSON's, so JSON keeps its meaning. */
export const printable = (text: string) =>
  text.replace(
    /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** `1 row`, `1,200 rows`. */
export const count = (number: number, noun: string) =>
  `${number.toLocaleString("en-US")} ${noun}${number === 1 ? "" : "s"}`;
