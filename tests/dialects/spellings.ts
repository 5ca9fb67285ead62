const tex = String.raw;
const fenced = (fence, info, ...lines) => [fence + info, ...lines, fence].join("\n");
const ticks = (info, ...lines) => fenced("```", info, ...lines);
const colons = (info, ...lines) => fenced(":::", info, ...lines);

const THEOREM = colons(" theorem Rolle on $[a,b]$ {#thm-r}", "It *holds*.");
const EXERCISE = colons(" exercise Sums", "Add: [[= 2]]", "", colons(" solution", "Two."));
const EQUATION = "$$ a = b $$ {#eq-a}";
const FIGURE = "![A *plot*](https://example.org/p.png){#fig-p width=200}";

/** By tool: what it calls the thing, its spelling, and ours. */
export const SPELLINGS = {
  "GitHub and Obsidian": [
    ["an alert", "> [!NOTE]\n> Mind it.", colons(" note", "Mind it.")],
    ["a short kind with a title", "> [!thm] Rolle on $[a,b]$ {#thm-r}\n> It *holds*.", THEOREM],
    ["a title that repeats the kind", ">[!Theorem] Theorem: Rolle\n>Yes.", colons(" theorem Rolle", "Yes.")],
    ["a title that is only the kind", "> [!lemma] Lemma: \n> Yes.", colons(" lemma", "Yes.")],
    ["a folded hint", "> [!hint]-\n> Look.", colons(" hint", "Look.")],
    ["an unfolded hint", "> [!hint]+\n> Look.", colons(" hint {open}", "Look.")],
    ["a folded proof", "> [!proof]- Idea\n> Look.", colons(" details Proof: Idea", "Look.")],
    ["a folded example", "> [!example]- A\n> Look.", colons(" example A", colons(" details", "Look."))],
    ["nested callouts", "> [!exercise] Sums\n> Add: [[= 2]]\n>\n> > [!solution]\n> > Two.", EXERCISE],
    ["a line that lacks its mark", "> [!tip]\nLook.\n\nAfter.", `${colons(" tip", "Look.")}\n\nAfter.`],
    ["a kind that we lack", "> [!summary] Limits\n> Short.", colons(" info Summary: Limits", "Short.")],
    ["a callout in a list", "- a\n  > [!tip]\n  > b\n- c", "- a\n  ::: tip\n  b\n  :::\n- c"],
    ["choices", "> [!question]\n> Pick.\n> - [x] a\n> - [ ] b", colons(" question", "Pick.", "- [x] a", "- [ ] b")],
  ],
  "Pandoc and Quarto": [
    ["a class", colons(' {.theorem #thm-r name="Rolle on $[a,b]$"}', "It *holds*."), THEOREM],
    ["an id and a heading", colons(" {#thm-r}", "## Rolle on $[a,b]$", "", "It *holds*."), THEOREM],
    ["curly quotes", colons(" {#thm-r name=“Rolle on $[a,b]$”} :::", "It *holds*."), THEOREM],
    ["a callout", colons(' {.callout .callout-tip title="Go" icon=false}', "On."), colons(" tip Go", "On.")],
    ["a callout with no braces", colons(" callout-warning", "On."), colons(" warning", "On.")],
    ["a collapsed callout", colons(' {.callout-note collapse="true"}', "## Why", "So."), colons(" details Why", "So.")],
    ["an unnumbered block", colons(" {.lemma .unnumbered}", "So."), colons(" lemma {unnumbered}", "So.")],
    ["a margin note", colons(" {.column-margin}", "So."), colons(" aside", "So.")],
    ["a cell", ticks("{r setup, message=FALSE}", "#| warning: false", "x <- 1"), ticks("r", "x <- 1")],
    ["a diagram", ticks("{mermaid}", "graph TD"), ticks("mermaid", "graph TD")],
    ["a Doenet cell", ticks("{doenet}", "<p>Hi</p>"), ticks("doenet", "<p>Hi</p>")],
    ["raw TeX", ticks("{=tex}", tex`\begin{align*}a&=b\end{align*}`), tex`\begin{align*}a&=b\end{align*}`],
    ["raw HTML", ticks("{=html}", "<div>Hi</div>"), "<div>Hi</div>\n"],
    ["styling", "[Small]{.smallcaps} [a](https://example.org){target=_blank}", "Small [a](https://example.org)"],
  ],
  Carpentries: [
    [
      "a challenge",
      "::::::::::  challenge\n\n## Sums\n\nAdd: [[= 2]]\n\n:::::  solution\n\n## Solution\n\nTwo.\n\n::::::\n\n::::::::::::",
      EXERCISE,
    ],
    ["a callout", colons(" callout", "## Aside", "So."), colons(" note Aside", "So.")],
    ["key points", colons(" keypoints", "- a"), colons(" tip Key points", "- a")],
    ["questions", colons(" questions", "- a?"), colons(" info Questions", "- a?")],
    ["prerequisites", colons(" prereq", "## Prerequisites", "None."), colons(" info Prerequisites", "None.")],
    ["a note for the instructor", `A.\n\n${colons(" instructor", "Hurry.")}`, "A."],
  ],
  MyST: [
    ["backticks", ticks("{prf:theorem} Rolle on $[a,b]$", ":label: thm-r", "", "It *holds*."), THEOREM],
    ["colons", colons("{prf:theorem} Rolle on $[a,b]$", ":name: thm-r", "It *holds*."), THEOREM],
    ["options in YAML", ticks("{Theorem} Rolle on $[a,b]$", "---", "label: thm-r", "---", "It *holds*."), THEOREM],
    ["a label before", `(thm-r)=\n${colons("{prf:theorem} Rolle on $[a,b]$", "It *holds*.")}`, THEOREM],
    ["nesting", fenced("````", "{exercise} Sums", "Add: [[= 2]]", "", ticks("{solution}", "Two.")), EXERCISE],
    ["colons of one length", colons("{exercise} Sums", "Add: [[= 2]]", "", colons("{solution}", "Two.")), EXERCISE],
    [
      "gates",
      [
        ticks("{exercise-start} Sums"),
        "Add: [[= 2]]",
        ticks("{solution-start}"),
        "Two.",
        ticks("{solution-end}"),
        ticks("{exercise-end}"),
      ].join("\n"),
      EXERCISE,
    ],
    ["a dropdown", ticks("{dropdown} More", ":open:", "So."), colons(" details More {open}", "So.")],
    ["an admonition", ticks("{admonition} Go", ":class: tip", "So."), colons(" tip Go", "So.")],
    ["no number", ticks("{prf:lemma}", ":nonumber:", "So."), colons(" lemma {unnumbered}", "So.")],
    ["maths", `${ticks("{math}", ":label: eq-a", "a = b")}\n\n{eq}\`eq-a\``, `${EQUATION}\n\n${tex`\eqref{eq-a}`}`],
    ["a label after dollars", "$$ a = b $$ (eq-a)", EQUATION],
    ["rows", colons("{math}", "a &= b"), tex`$$\begin{aligned}a &= b\end{aligned}$$`],
    ["a figure", ticks("{figure} https://example.org/p.png", ":name: fig-p", ":width: 200px", "", "A *plot*"), FIGURE],
    ["an image", ticks("{image} p.png", ":alt: A plot"), "![A plot](p.png)"],
    ["a cell", ticks("{code-cell} ipython3", ":tags: [hide-input]", "", "x = 1"), ticks("python", "x = 1")],
    ["cell breaks", `A.\n\n+++\n\n${ticks("{code-cell}", "1")}\n+++ {"tags": []}\nB.`, `A.\n\n${ticks("", "1")}\nB.`],
    ["a comment", "(rules)=\n## Rules\n% Tidy this.\n\nSo.", "## Rules {#rules}\n\nSo."],
    ["a heading's label", "(rules)=\n\n## The rules\n\n{ref}`rules`", "## The rules {#rules}\n\n@rules"],
    ["references", `${THEOREM}\n\n{prf:ref}\`thm-r\` {ref}\`*it* <thm-r>\``, `${THEOREM}\n\n@thm-r [*it*](#thm-r)`],
    ["numbers", `${FIGURE}\n\n{numref}\`fig-p\` {numref}\`Fig. %s<fig-p>\``, `${FIGURE}\n\n@fig-p [Fig. 1.1](#fig-p)`],
    ["other roles", "{math}`x^2` {kbd}`Q` {doc}`this <a.md>`", "$x^2$ <kbd>Q</kbd> [this](a.md)"],
  ],
  MkDocs: [
    [
      "an admonition",
      '!!! note "Go"\n\n    So.\n\n    - a\n\nAfter.',
      `${colons(" note Go", "So.", "", "- a")}\n\nAfter.`,
    ],
    ["a heading's id", "## Rules {: #r }", "## Rules {#r}"],
    ["a folded one", "??? note\n    So.", colons(" details Note", "So.")],
    ["an unfolded one", "???+ tip inline end “Go”\n\tSo.", colons(" details Go {open}", "So.")],
    ["nesting", '!!! exercise "Sums"\n    Add: [[= 2]]\n\n    ??? solution\n        Two.', EXERCISE],
    ["a body with no indentation", "!!! tip\nSo.\n\nAfter.", `${colons(" tip", "So.")}\n\nAfter.`],
  ],
  Starlight: [
    ["a title in brackets", colons("theorem[Rolle on $[a,b]$]{#thm-r}", "It *holds*."), THEOREM],
    ["an icon", colons('tip[Go]{icon="heart"}', "So."), colons(" tip Go", "So.")],
  ],
  Jekyll: [
    ["a class after a quote", "> ## Go\n> So.\n{: .callout}", colons(" note Go", "So.")],
    ["a class before a paragraph", "{: .warning }\nSo.", colons(" warning", "So.")],
    ["styling", '[a](https://example.org){:target="_blank"}\n{: .fs-6 }', "[a](https://example.org)"],
  ],
};
