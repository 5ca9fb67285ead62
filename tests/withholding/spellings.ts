/** Lessons that must not publish the word "Zebrafish". In each, `@` stands for that word and `'''` for three backticks. */
const spelled = (lessons) => lessons.map((text) => text.replaceAll("@", "Zebrafish").replaceAll("'''", "```"));

const TITLES = [
  ...[
    "Solution",
    "SOLUTIONS",
    "answer:",
    "**Solution**",
    "_Answer_ 2",
    "1. Solution",
    "(b) Answer",
    "Solution to Exercise 3.2",
  ],
  ...[
    "Exercise 2: solution",
    "Worked solution",
    "Answer key",
    "Show solution",
    "Click here to see the answer",
    "💡 Solution",
  ],
  ...[
    "Solution: use the chain rule",
    "Solución",
    "Ver soluciones",
    "Respuesta al ejercicio 1",
    "Réponses",
    "Voir le corrigé",
  ],
  ...["LÖSUNG", "Lösungen zu Aufgabe 2", "Musterlösung", "Antwort anzeigen", "L&ouml;sung", "<b>Solution</b>", "解答1"],
];

/** Read as solutions, with no warning. */
export const SOLUTIONS = spelled([
  ...["It is **@**{.answer}.", "It is *@ __b__*{.solution}.", "It is $\\text{@}${.answer}.", "@ is it.\n{.solution}"],
  ...["It is **@**{: .answer}.", "{.solution}\n@ is it.", "## Question 1 [@]{.answer}"],
  ...TITLES.flatMap((title) => [
    `::: details ${title}\n@\n:::`,
    `<details><summary>${title}</summary>\n\n@\n\n</details>`,
  ]),
  "+++ Solution 2\n@\n+++",
  '??? success "Answer"\n    @',
  '???+ example "Solution"\n    @',
  '!!! success "Answer"\n    @',
  '=== "Solution"\n    @',
  "> [!faq]- Solution\n> @",
  "> [!question]- Show answer\n> @",
  "> [!tip] Solution to 1\n> @",
  "> [!note]- More\n> > [!check]- Antwort 2\n> > @",
  "::: hint Solution\n@\n:::",
  "::: proof Solution\n@\n:::",
  "::: details\n**Solution.** @\n:::",
  "::: details\n## Hint\nThink.\n\n## Solution\n@\n:::",
  "::: details Solution 1\n::: details More\n@\n:::\n@\n:::",
  ":::tip[Solution 1]\n@\n:::",
  '::: {.callout-tip collapse="true"}\n## Solution 1\n@\n:::',
  "::: {.callout-note .lösung}\n@\n:::",
  "::: {.cell-solution}\n@\n:::",
  "::: {.panel-tabset}\n## Question\nWhy?\n\n## Answer\n@\n\n### More\n@\n:::",
  "'''{admonition} Solution to 1\n:class: dropdown\n@\n'''",
  ":::{tab-item} Solution\n@\n:::",
  "- @\n{: .solution}",
  "It is [@]{.answer}.",
  "<DETAILS open>\n<SUMMARY class=a>\nSolution\n</SUMMARY>\n@ ![](@.png)\n<details><summary>More</summary>@</details>\n@\n</DETAILS>",
  "| a | b |\n|-|-|\n| 1 | <details><summary>Answer</summary>@</details> |",
  "> - A <details><summary>Answer</summary>\n>\n>   @[^1]\n>   </details>\n\n[^1]: @",
  "::: problem\nWhy? [[= 2]]\n\n<details><summary>Solution</summary>\n\n::: note\n@\n:::\n\n</details>\n:::",
  '<div class="box solution">\n\n@\n\n</div>',
  '<div id="answer1" class="collapse">@</div>',
  "'''{=html}\n<details><summary>Solution</summary>@</details>\n'''",
  "\\begin{solution}\n@\n\n@\n\\end{solution}",
  "{% details Show the answer %}\n@\n{% enddetails %}",
  '{{< details title="Solution" >}}\n@\n{{< /details >}}',
  "/// details | Solution\n@\n///",
  "'''python\ndef f():\n    ### BEGIN SOLUTION\n    return @\n    ### END SOLUTION\n'''",
  "'''{r one-solution}\n@\n'''",
  "'''{code-cell} python\n:tags: [solution]\n@\n'''",
  "'''ad-note\ncollapse: true\ntitle: Solution\n@\n'''",
  "'''doenet\n<p>A</p><aside><title>Solution 1</title><p>@</p></aside>\n'''",
  "'''doenet\n<p>A</p><!-- <solution><p>@</p></solution> -->\n'''",
  "It is <solution name=“a b”>@</solution>.",
]);

/** Slips, and titles that may mean something else. Each is withheld with the solutions, and warns. */
export const SOLUTIONS_IN_DOUBT = spelled([
  ...["Éléments de correction", "Soluton", "Marking scheme"].map((title) => `::: details ${title}\n@\n:::`),
  "::: solution\nA\n\n::: 2nd method\nB\n:::\n\n@\n:::",
  "::: solution\n:: note\nB\n:::\n\n@\n:::",
  "::: solution\nnote\nB\n:::\n\n@\n:::",
  "::: problem\n::: solution\nA\n:::\n@\n:::\n:::",
  "+++ Solution\nSee ::: note\nB\n:::\n@\n+++",
  ...["**Solution**", "1. Solution", ".solution", "Lösung zu 1", "Worked solution", "solution2"].map(
    (text) => `::: ${text}\n@\n:::`,
  ),
  ...[":: solution", ";;; solution", "：：： Solution", "Why? ::: answer", "Why?\n    ::: solution"].map(
    (line) => `${line}\n@\n\n@\n:::`,
  ),
  "'''{=latex}\n\\begin{proof}[Solution]\n@\n\\end{proof}\n'''",
  "- ::: solution\n\n@\n\n:::",
  "    ::: details Solution\n    @\n    :::",
  "::: details Solutions of the first three\n@\n:::",
  "::: details A sneaky answer\n@\n:::",
  "> Why?\n> [!solution]\n> @",
  '??? success "Answer"\n\n@',
  "$$ x\n::: solution\n@ $$\n:::",
  "'''{solution}\n'''python\nx\n'''\n@\n'''",
]);

/** Never published, whatever `solutions` says, and with no warning. */
export const HIDDEN = spelled([
  ...[
    "[@]{.content-hidden}",
    "[*@* ![](@.png)]{.hidden}",
    '[@]{.content-visible when-format="pdf"}',
    '[@]{style="display: none"}',
  ],
  ...[
    "![@](@.png){#fig-a .content-hidden}",
    "[@](@.png){.hidden}",
    "`@`{.hidden}",
    "# A\n\n## @ {.hidden}\n\n@\n\n## B",
    "@\n{: .hidden}",
  ],
  '::: {.column style="display:none"}\n@\n:::',
  "'''{r, include=FALSE}\n@\n'''",
  "'''{python}\n#| label: fig-a\n#| include: False\n@\n'''",
  "'''{code-cell} python\n:tags: [remove-cell]\n@\n'''",
  "'''{.python .content-hidden}\n@\n'''",
  ...[
    "$x % @$",
    "\\(x %@\\)",
    "$$\nx \\\\% @\ny\n$$",
    "\\begin{align}\na &= b % @\n\\end{align}",
    "## $x % @$",
    "<div>$x % @$</div>",
  ],
  "'''math\n% @\nx\n'''",
  "::: problem\n$x % @$ [[= 2]]\n:::",
  ...[
    "{% comment %}\n@\n\n# @\n{% endcomment %}",
    "A {# @ #}",
    "{/* @ */}",
    "{{/* @ */}}",
    "{::comment}\n@\n{:/}",
    "A {>> @ <<}",
  ],
  ...[
    "\\begin{comment}\n@\n\\end{comment}",
    "\\iffalse @ \\fi",
    "A\n[//]: # (@)",
    "(id)=\nA\n% @",
    "<div>{# @ #}</div>",
  ],
]);

/** The same, with a warning. */
export const HIDDEN_IN_DOUBT = spelled([
  ...["A %% @ is my note", "A <!-- @", "A {% comment %} @", "<div>%% @</div>", "> A %% @\n\n@ %%", "# A %% @\n\n@ %%"],
  "A %% @\n\nB\n\nC %% @ %%",
  "A %% @\n\nB %% @",
  ...["<div hidden>\n\n@\n\n</div>", 'A <span style="display:none">@</span>', '<p class="content-hidden">@</p>'],
  ...["hidden", "instuctor", "teacher-notes"].map((kind) => `::: ${kind}\n@\n:::`),
  ":::{only} latex\n@\n:::",
  "'''{r}\n#| echo: false\n@\n'''",
]);

/** These look a little like the above, and must be published with no warning even while solutions are withheld. */
export const PUBLISHED = spelled([
  ...["Solution sets", "Why the solution is unique", "Resolution", "Answering machines"].map(
    (title) => `::: details ${title}\n@\n:::`,
  ),
  ...["definition Solution", "hint Check your answer", "tip Check your answer", "warning Answers must be exact"].map(
    (text) => `::: ${text}\n@\n:::`,
  ),
  '??? question "Find the general solution"\n    @',
  "<details><summary>Hint</summary>@<details><summary>Solution</summary>A</details></details>",
  "## Solution\n\n@",
  "'''markdown\n::: solution\n@\n:::\n<details><summary>Solution</summary></details>\n'''",
  "Write `::: solution` or `%%` or `<!--`, and pkg:::answer. @",
  "<!--\n::: solution\nA\n:::\n-->\n\n@",
  "%%\n::: solution\nA\n:::\n%%\n\n@",
  "::: solution\nA\n:::\n\n@",
  "'''{solution-start}\n'''\nA\n'''{solution-end}\n'''\n\n@",
  ...["$5\\% \\text{ @}$", "$\\text{5% @}$", "https://example.org/a%%b @", "\\%% @", "<pre>\n%% @\n</pre>"],
  '<div hidden id="a">@</div><script>a.hidden = false</script>',
  '<div style="display:none">$\\newcommand{\\z}{\\text{@}}$</div>\n\n$\\z$',
  '[@]{.content-hidden when-format="pdf"}',
  "'''yaml\n---\ndraft: true\n---\n@\n'''",
]);
