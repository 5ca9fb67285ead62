import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { renderSingleLesson } from "../../src/course/single.ts";

// `W` is a word: marked if it stands inside a withheld block, and plain otherwise. `@` is a wrapper's content.
const LEAVES = [
  ...[
    "W",
    "W *W* $x_W$ `W`",
    "## W",
    "- W\n- W",
    "> W",
    "| W | W |\n|-|-|\n| W | W |",
    "$$\n\\text{W}\n$$",
    "![W](W.png)",
  ],
  ...[
    "```\nW\n:::\n```",
    "~~~python\nW\n~~~",
    "W^[W]",
    "!![W] [[W]]",
    "W [[= 2]]",
    "- [x] W\n- [ ] W",
    "<b>W</b>",
    "%% W %%",
  ],
  ...["<div>\nW\n</div>", "<graph><label>W</label></graph>", "```doenet\n<p>W</p>\n```", "    W", "W $5 and `"],
];
const BOXES = [
  ...[
    "::: note W\n@\n:::",
    ":::: theorem {#W}\n@\n::::",
    "::: hint\n@\n:::",
    "::: {.callout-tip}\n@\n:::",
    ":::{note}\n@\n:::",
  ],
  ...["+++ W\n@\n\n+++", "<details><summary>W</summary>\n\n@\n\n</details>", "::: part\n@\n:::"],
];
const SLIPPED_BOXES = [
  ...[
    "::: 2nd W",
    "::: **W**",
    "::: (W)",
    "::: {W",
    "::: $W$",
    ":::W",
    ":: note",
    ";;; note",
    "：：： note",
    "W ::: note",
  ].map((line) => `${line}\n@\n:::`),
  ...[
    "::: note\n@",
    "::: note\n@\n::",
    "::: note\n@ :::",
    "W\n    ::: note\n@\n:::",
    "::: note\n@\n::: end",
    "$$ W\n\n@",
    "W %% W\n\n@",
    "W <!-- W\n\n@",
  ],
];
const SOLUTIONS = [
  ...["solution", "Answer W", "details Solution to 1", "{.solution}", "Lösung", "soluton", "1. Solution"].map(
    (text) => `::: ${text}\n@\n:::`,
  ),
  ...["+++ Answer\n@\n\n+++", ":::{solution}\n@\n:::", "<details><summary>Solution</summary>\n\n@\n\n</details>"],
  ...[":: solution\n@\n:::", "So? ::: solution\n@\n:::", "- ::: solution\n\n@\n\n:::", "::: solution\n@"],
];

const indented = (first, rest) => (text) => first + text.replaceAll("\n", `\n${rest}`);
const around = (templates) => templates.map((template) => (text) => template.split("@").join(text));
const wrapped = (wrappers, inner) => fc.tuple(fc.constantFrom(...wrappers), inner).map(([wrap, text]) => wrap(text));
const several = (item) => fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => items.join("\n\n"));
const SOUND_CONTAINERS = [
  ...around(BOXES),
  indented("> ", "> "),
  indented("1. W\n\n   ", "   "),
  indented("!!! note\n    ", "    "),
];
const CONTAINERS = [...SOUND_CONTAINERS, ...around(SLIPPED_BOXES)];

/** Any mixture of containers around `leaf`. */
function mixturesOf(leaf, containers) {
  return fc.letrec((tie) => ({
    block: fc.oneof({ maxDepth: 3 }, leaf, wrapped(containers, tie("blocks"))),
    blocks: several(tie("block")),
  })).blocks;
}

const solution = wrapped(
  [...around(SOLUTIONS), indented("> [!faq]- Solution\n> ", "> "), indented('??? success "Answer"\n    ', "    ")].map(
    (wrap) => (text) => wrap(text).replaceAll("W", "zebrafish"),
  ),
  mixturesOf(fc.constantFrom(...LEAVES), CONTAINERS),
);
const lesson = fc
  .tuple(
    mixturesOf(fc.oneof(fc.constantFrom(...LEAVES), solution), [...CONTAINERS, ...around(["::: problem\n@\n:::"])]),
    solution,
  )
  .map((parts) => `Opening.\n\n${parts.join("\n\n").replaceAll("W", "word")}\n`);

test("a word inside a withheld block, among any mixture of our syntax and slips in it, is in no output", () => {
  const outputOf = (source) => {
    const { html, doenetML, search, headings, activities } = renderSingleLesson(source);
    return JSON.stringify([html, doenetML, search, headings, activities]);
  };
  const numRuns = 300;
  let shown = 0;
  const property = fc.property(lesson, (source) => {
    const output = outputOf(`---\nsolutions: hide\n---\n${source}`);
    assert.doesNotMatch(output, /zebrafish|could not be converted/i);
    assert.match(output, /Opening/);
    if (/zebrafish/i.test(outputOf(source))) shown++;
  });
  fc.assert(property, { seed: 2026, numRuns });
  assert.ok(shown > numRuns * 0.7, `Only ${shown} of the lessons show the word when solutions are published.`);
});

test("a lesson with no slip loses nothing but its solutions", () => {
  const sound = mixturesOf(fc.constantFrom(...LEAVES.filter((leaf) => !leaf.startsWith(" "))), SOUND_CONTAINERS);
  const spelling = fc.constantFrom("::: solution\n@\n:::", "+++ Answer\n@\n\n+++", ":::{solution}\n@\n:::");
  const property = fc.property(sound, spelling, sound, sound, (before, block, inside, after) => {
    const convert = (...parts) => renderSingleLesson(`---\nsolutions: hide\n---\n${parts.join("\n\n***\n\n")}`);
    const { doenetML, diagnostics } = convert(before, block.split("@").join(inside), after);
    assert.equal(doenetML, convert(before, "", after).doenetML);
    assert.deepEqual(
      diagnostics.filter(({ code }) => code === "withheld-in-doubt"),
      [],
    );
  });
  fc.assert(property, { seed: 2026, numRuns: 150 });
});
