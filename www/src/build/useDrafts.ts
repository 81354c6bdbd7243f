import type { Button, ButtonType } from "buttonsmith";
import { useCallback, useState } from "preact/hooks";
import { exampleOf } from "./examples";

interface Drafts {
  type: ButtonType;
  button: Button;
  /** The payee last typed, which outlasts a visit to a type that has none. */
  payee?: string | number;
  /** What was typed for other types, so that looking around loses nothing. */
  shelved: Partial<Record<ButtonType, Button>>;
}

/** A fresh example, in the currency and environment that the user has chosen. */
function startFrom(previous: Button, type: ButtonType): Button {
  const example = exampleOf(type);
  const variables = { ...example.variables };
  if (variables.currency_code) variables.currency_code = previous.variables.currency_code ?? variables.currency_code;
  return { ...example, variables, ...(previous.environment && { environment: previous.environment }) };
}

function switchTo(drafts: Drafts, type: ButtonType): Drafts {
  const button = drafts.shelved[type] ?? startFrom(drafts.button, type);
  const payee = drafts.button.variables.business || drafts.payee;
  // A payee corrected under one type must not come back wrong under another.
  const takesPayee = payee && button.variables.business !== undefined;
  return {
    type,
    payee,
    button: takesPayee ? { ...button, variables: { ...button.variables, business: payee } } : button,
    shelved: { ...drafts.shelved, [drafts.type]: drafts.button },
  };
}

export function useDrafts(first: ButtonType) {
  const [drafts, setDrafts] = useState<Drafts>({ type: first, button: exampleOf(first), shelved: {} });
  const update = useCallback((change: (button: Button) => Button) => {
    setDrafts((old) => ({ ...old, button: change(old.button) }));
  }, []);
  const setType = (type: ButtonType) => setDrafts((old) => switchTo(old, type));
  return { type: drafts.type, button: drafts.button, update, setType };
}
