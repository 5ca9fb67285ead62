import { type ChangeEvent, createElement, type ReactNode } from "react";

interface EditorProps {
  id: string;
  doenetML: string;
  width: string;
  height: string;
  readOnly: boolean;
  immediateDoenetmlChangeCallback(text: string): void;
  doenetmlChangeCallback(): void;
}

/** Stands in for the editor in a `<codeEditor>`, which would double the download. */
export function PlainEditor(props: EditorProps): ReactNode {
  return createElement("textarea", {
    id: props.id,
    className: "plain-editor",
    "aria-label": "DoenetML",
    spellCheck: false,
    value: props.doenetML,
    readOnly: props.readOnly,
    style: { width: props.width, height: props.height },
    onChange: (event: ChangeEvent<HTMLTextAreaElement>) => props.immediateDoenetmlChangeCallback(event.target.value),
    onBlur: () => props.doenetmlChangeCallback(),
  });
}
