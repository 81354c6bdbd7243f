import type { Finding } from "buttonsmith/tools";
import { createContext } from "preact";
import { useCallback, useContext, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { leavesOf, valueAt, withValueAt } from "./path";

/** A control that shows the findings of one path. */
export interface Place {
  id: string;
  label: string;
  /** Empty and never edited: its findings are things to do, not mistakes. */
  waiting: boolean;
}

/** Joins controls to a piece of data and to its findings, by path. */
export interface Form {
  findings: Finding[];
  places: ReadonlyMap<string, Place>;
  get(path: string): unknown;
  set(path: string, value: unknown): void;
  /** Returns the function that gives the path up again. */
  claim(path: string, place: Place): () => void;
}

export const FormContext = createContext<Form | null>(null);

export function useNewForm<T>(data: T, update: (change: (data: T) => T) => void, findings: Finding[]): Form {
  const [places, setPlaces] = useState<ReadonlyMap<string, Place>>(new Map());
  const claim = useCallback((path: string, place: Place) => {
    setPlaces((old) => new Map(old).set(path, place));
    return () => setPlaces((old) => new Map([...old].filter(([, other]) => other !== place)));
  }, []);
  return useMemo(
    () => ({
      findings,
      places,
      claim,
      get: (path) => valueAt(data, path),
      set: (path, value) => update((old) => withValueAt(old, path, value)),
    }),
    [data, update, findings, places, claim],
  );
}

export function useForm(): Form {
  const form = useContext(FormContext);
  if (!form) throw new Error("A form control was used outside a FormContext");
  return form;
}

/** Whether anything is set at one of the paths. */
export function isFilled(form: Form, paths: string[]): boolean {
  return paths.some((path) => leavesOf(form.get(path)).some(({ value }) => value !== ""));
}

/** Claims the findings at `path` for a control, and returns those that it should show now. */
export function useFindings(path: string, { id, label, waiting }: Place): Finding[] {
  const { findings, claim } = useForm();
  useLayoutEffect(() => claim(path, { id, label, waiting }), [claim, path, id, label, waiting]);
  return waiting ? [] : findings.filter((finding) => finding.path === path);
}
