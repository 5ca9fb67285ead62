/** The changes to the viewer's modules, by the module's name without its hash. */
import type { Patch } from "../patch.ts";

const RENDERER_IMPORT = /__variableDynamicImportRuntimeHelper\(.*`\.\/renderers\/\$\{([\w.]+)\}\.tsx`, 3\)/;

const loadRenderersInGroups: Patch = {
  name: "load renderers in a few groups",
  find: RENDERER_IMPORT,
  replace: (_, type) => `loadRenderer(${type})`,
};

function addImport(names: string, from: string): Patch {
  return { name: `import ${names}`, find: /^/, replace: `import { ${names} } from "${from}";\n` };
}

const main: Patch[] = [
  addImport("commonRenderers, loadRenderer", "doenet:renderers"),
  loadRenderersInGroups,
  {
    name: "have the common renderers at hand for whatever appears later",
    find: "var rendererClasses = {};",
    replace: "var rendererClasses = { ...commonRenderers };",
  },
  {
    // The core lists every renderer that might ever be used. Any formula might turn into a point in a graph.
    name: "note which renderers the document uses now",
    find: "} of instruction.rendererStatesToUpdate) {",
    replace: `} of instruction.rendererStatesToUpdate) {
      for (const child of childrenInstructions ?? []) if (child?.rendererType) usedTypes.add(child.rendererType);`,
  },
  {
    name: "wait only for those renderers",
    find: "of coreInfo.current.rendererTypesInDocument)",
    replace: "of usedTypes)",
  },
  {
    name: "keep the set of those renderers",
    find: "const rendererClasses = useRef({});",
    replace: "const rendererClasses = useRef({}), usedTypes = useRef(new Set()).current;",
  },
  {
    name: "take the core, and a callback for when it is drawn, as props",
    find: "function DocViewer({",
    replace: "function DocViewer({ core, onDrawn,",
  },
  { name: "run on the core that is given", find: "= createCoreWorker();", replace: "= core;", count: 2 },
  {
    name: "do without crypto.subtle",
    find: "await cidFromText(doenetML);\n    if (flags",
    replace: "await null;\n    if (flags",
  },
  {
    // They read a cross-origin parent's location, which throws, and keep every closed document alive.
    name: "neither hear messages nor leave debugging functions on the window",
    find: /useEffect\(\(\) => \{\n {4}const listener = async function\(e3\)[\s\S]*?\[docId, coreWorker\.current, prefixForIds\]\);/,
    replace: `useEffect(() => {
      if (documentRenderer && stage === "coreCreated") onDrawn();
    }, [documentRenderer, stage]);`,
  },
  {
    name: "say when a renderer can't be downloaded",
    find: "errorInitializingRenderers.current = true;",
    replace: "setIsInErrorState(true);",
  },
  {
    name: "leave saved state to the core, so that the page needs no computer algebra",
    find: /function DocViewer\(\{[\s\S]*?\n\}\n/,
    replace: (body) => body.replace(/serializedComponents(Reviver|Replacer)/g, "undefined"),
  },
  {
    name: "fill the activity's box",
    find: /maxWidth: "850px",\s+paddingLeft: "20px",\s+paddingRight: "20px",/,
    replace: "",
  },
  {
    name: "give unstyled text and maths the page's colour",
    find: /(function textRendererStyle\(darkMode, selectedStyle\) \{\s+let textColor = .*;)/,
    replace: (head) => `${head}\nif (textColor === (darkMode === "dark" ? "white" : "black")) textColor = "inherit";`,
  },
  {
    name: "keep the keyboard where it is mounted",
    find: /(function KeyboardTray\(\{ onClick \}\) \{[\s\S]*?return )createPortal\(([\s\S]*?),\s+document\.body/,
    replace: (_, head, tray) => `${head}(${tray}`,
  },
];

/** These renderers do algebra only inside a graph, and the graph's module supplies it. */
const algebraOnlyInGraphs: Patch[] = [
  { name: "use algebra only once a graph has loaded it", find: /\be as Context, /, replace: "" },
  addImport("algebra as Context", "doenet:late-algebra"),
];

const coloursFromScope: Patch = {
  name: "read colours from the activity, not from the page",
  find: /getComputedStyle\(\s*document\.documentElement/,
  replace: 'getComputedStyle(document.querySelector(".doenet-scope")',
};

/** Puts a label of the course in place of an English literal. */
function translate(literal: string | RegExp, call: string, count = 1): Patch {
  return { name: `translate ${literal}`, find: literal, replace: call, count };
}

const useLabels = addImport("label as courseLabel", "doenet:labels");

function foldable(prompt: RegExp): Patch[] {
  return [useLabels, translate(prompt, '" ", courseLabel(openCloseText === "open" ? "clickToOpen" : "clickToClose")')];
}

const CLICK_PROMPT = /" \(click to ",\s+openCloseText,\s+"\)"/;

export const VIEWER_PATCHES: Record<string, Patch[]> = {
  doenetml: main,
  useDoenetRenderer: [
    addImport("loadRenderer", "doenet:renderers"),
    loadRenderersInGroups,
    {
      name: "fail when a later renderer can't be downloaded",
      find: /setRenderersToLoad\(\{\}\);\s+\}/,
      replace: (then) => `${then}, (error) => setRenderersToLoad(() => { throw error; })`,
    },
    { name: "drop the old loader", find: ", _ as __variableDynamicImportRuntimeHelper", replace: "" },
  ],
  graph: [
    addImport("supplyAlgebra", "doenet:late-algebra"),
    {
      name: "let a screen reader into a graph, to its points",
      find: 'let role = "img"',
      replace: 'let role = "group"',
    },
    {
      name: "let a freed board remove the very print listener that it added",
      find: /window\.matchMedia\("(print|screen)"\)\.(\w+)\("change", this\.printListenerMatch\.bind\(this\)/,
      replace: (_, medium, method) =>
        `(this.${medium}Query ??= window.matchMedia("${medium}")).${method}("change", this.onMedium ??= this.printListenerMatch.bind(this)`,
      count: 4,
    },
    {
      name: "write a legend in the page's colour",
      find: "jxg.Options.layer.numlayers = 100;",
      replace: 'jxg.Options.layer.numlayers = 100; jxg.Options.text.strokeColor = "var(--canvasText)";',
    },
    {
      name: "supply algebra to what a graph holds",
      find: "const graph = ",
      replace: "supplyAlgebra(Context);\nconst graph = ",
    },
  ],
  math: algebraOnlyInGraphs,
  text: algebraOnlyInGraphs,
  number: algebraOnlyInGraphs,
  label: algebraOnlyInGraphs,
  image: algebraOnlyInGraphs,
  button: algebraOnlyInGraphs,
  textInput: algebraOnlyInGraphs,
  booleanInput: [...algebraOnlyInGraphs, coloursFromScope],
  choiceInput: [
    {
      name: "give a list of choices a class",
      find: 'style: { margin: "16px 0" }',
      replace: 'className: "choice-list"',
    },
    { name: "set a drop-down nearer the size of the text", find: 'fontSize: "80%"', replace: 'fontSize: "90%"' },
    {
      name: "give a drop-down the page's colours",
      find: "styles: customStyles,",
      replace: 'styles: customStyles, classNamePrefix: "menu",',
    },
    {
      name: "keep the focus in a drop-down, whose input was made anew on each change",
      find: "Input: CustomInput",
      replace: "Input: descriptionId ? CustomInput : components.Input",
    },
    {
      name: "announce and filter a drop-down's options by their text",
      find: "options: choiceOptions,",
      replace:
        "options: choiceOptions, getOptionLabel: (option) => SVs.choiceTexts[option.value - 1], formatOptionLabel: (option) => option.label,",
    },
    {
      name: "still draw each option's content",
      find: "children: props2.label",
      replace: "children: props2.data.label",
    },
  ],
  mathInput: [
    coloursFromScope,
    {
      name: "give a maths input's name to the box that takes the focus",
      find: "  delete otherProps.ariaLabel;\n",
      replace:
        "delete otherProps.ariaLabel; useEffect(() => { mathField.current?.setAriaLabel(ariaLabel); }, [ariaLabel]);",
    },
  ],
  matrixInput: [coloursFromScope],
  lineSegment: [coloursFromScope],
  vector: [coloursFromScope],
  codeEditor: [
    { name: "leave out the editor", find: "E as EditorViewer", replace: "E as unusedEditor" },
    addImport("PlainEditor as EditorViewer", "doenet:plain-editor"),
  ],
  ref: [
    addImport("courseLink", "doenet:links"),
    {
      name: "open links within the course in the same tab",
      find: 'targetForATag = scrollOnlyLink ? null : "_blank"',
      replace: "({ url, targetForATag } = courseLink(url))",
    },
    {
      name: "link to a component by its id in the page",
      find: "targetRendererId: SVs.targetRendererId,",
      replace:
        "targetRendererId: SVs.targetRendererId && id.slice(0, -props.componentInstructions.id.length) + SVs.targetRendererId,",
    },
  ],
  video: [
    addImport("useYouTube", "doenet:youtube"),
    {
      name: "load YouTube's script only for one of its videos",
      find: "let player = useRef(null);",
      replace: "useYouTube(Boolean(SVs.youtube));\nlet player = useRef(null);",
    },
  ],
  checkWork: [
    useLabels,
    translate('liveLabel = "Correct"', 'liveLabel = courseLabel("answerCorrect")'),
    translate(/"\s+Correct"/, '"\u00a0 " + liveLabel'),
    translate('liveLabel = "Incorrect"', 'liveLabel = courseLabel("answerIncorrect")'),
    translate(/"\s+Incorrect"/, '"\u00a0 " + liveLabel'),
    translate("`${percent}% Correct`", 'courseLabel("answerPartlyCorrect", { percent })'),
    translate(
      "? SVs.submitLabel :",
      '? (SVs.submitLabel === "Check Work" ? courseLabel("checkWork") : SVs.submitLabel) :',
    ),
    translate('"no attempts remaining"', 'courseLabel("noAttemptsLeft")'),
    translate('"1 attempt remaining"', 'courseLabel("oneAttemptLeft")'),
    translate(
      "`${SVs.numAttemptsLeft} attempts remaining`",
      'courseLabel("attemptsLeft", { count: SVs.numAttemptsLeft })',
    ),
  ],
  feedback: [useLabels, translate('" Feedback"', '" " + courseLabel("answerFeedback")')],
  hint: [
    ...foldable(CLICK_PROMPT),
    { name: "give a hint a class", find: '"aside", { id,', replace: '"aside", { className: "hint", id,' },
  ],
  solution: [
    ...foldable(CLICK_PROMPT),
    translate(
      "SVs.sectionName,",
      '{ Solution: courseLabel("foldedSolution"), Answer: courseLabel("foldedAnswer") }[SVs.sectionName] ?? SVs.sectionName,',
    ),
  ],
  section: [
    useLabels,
    translate('" (click to close)"', '" " + courseLabel("clickToClose")'),
    translate('" (click to open)"', '" " + courseLabel("clickToOpen")'),
  ],
  point: [
    useLabels,
    {
      // The arrow keys move a point that has the focus, but nothing gave it the focus.
      name: "let Tab reach a point that can be dragged",
      find: "newShadowPointJXG.isDraggable = !fixLocation.current;",
      replace: (line) => `${line}
        if (!fixLocation.current) {
          newShadowPointJXG.setAttribute({ tabindex: 0 });
          newShadowPointJXG.rendNode.setAttribute("role", "button");
          newShadowPointJXG.rendNode.setAttribute("aria-label", courseLabel("movablePoint", { name: SVs.labelForGraph }));
        }`,
    },
  ],
};
