import type { Button, ButtonType } from "buttonsmith";
import { useCallback, useState } from "preact/hooks";
import { exampleOf } from "./examples";

interface Drafts {
  type: ButtonType;
  button: Button;
  /** What was typed for other types, so that looking around loses nothing. */
  shelved: Partial<Record<ButtonType, Button>>;
}

/** A fresh example, with what the user has already said about their account. */
function startFrom(previous: Button, type: ButtonType): Button {
  const example = exampleOf(type);
  const variables = { ...example.variables };
  for (const name of ["business", "currency_code"]) {
    if (name in variables && previous.variables[name]) variables[name] = previous.variables[name];
  }
  return { ...example, variables, ...(previous.environment && { environment: previous.environment }) };
}

function switchTo(drafts: Drafts, type: ButtonType): Drafts {
  const button = drafts.shelved[type] ?? startFrom(drafts.button, type);
  const payee = drafts.button.variables.business;
  // A payee corrected under one type must not come back wrong under another.
  const takesPayee = payee && button.variables.business !== undefined;
  return {
    type,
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
