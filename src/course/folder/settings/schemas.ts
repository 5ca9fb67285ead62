/**
 * Every setting, once. The reader, the JSON schemas for editors and the manual's tables all follow these.
 * Values arrive as typed, so a number or a yes is still a string. An error's message is its hint.
 */
import * as z from "zod/mini";
import { urlOfPermalink } from "../addresses/permalink.ts";
import { isTimeZone, readDate } from "./dates.ts";

const DATE_HINT = "Write the year first, as in 2027-03-04 or 2027-03-04 09:00.";

function about<Schema extends z.ZodMiniType>(description: string, schema: Schema): Schema {
  return schema.check(z.describe(description));
}

/** A schema that first tidies a string, so that it takes more spellings than it advertises. */
function tidied<Schema extends z.ZodMiniType>(tidy: (typed: string) => unknown, schema: Schema) {
  return z.pipe(
    z.transform((value) => (typeof value === "string" ? tidy(value.trim()) : value)),
    schema,
  );
}

function truthOf(typed: string): boolean | undefined {
  if (/^(?:true|yes|y|on|1)$/i.test(typed)) return true;
  return /^(?:false|no|n|off|0)$/i.test(typed) ? false : undefined;
}

const textThat = (holds: (typed: string) => boolean, error: string) =>
  z.string({ error }).check(z.refine(holds, { error }));
const isDate = (typed: string) => "time" in readDate(typed);
const listOf = <Item extends z.ZodMiniType>(item: Item, error: string) => z.union([item, z.array(item)], { error });

const text = tidied((typed) => typed.replace(/[ \t\n]+/g, " "), z.string({ error: "Write it as text, in quotes." }));
const yesOrNo = tidied(truthOf, z.boolean({ error: "Write true or false." }));
const number = tidied(
  (typed) => (typed ? Number(typed.replace(/^[−–]/, "-")) : undefined),
  z.number({ error: "Write a number, such as 3 or 2.5, with a point and no comma." }),
);
const oneOf = <const Word extends string>(...words: [Word, Word]) =>
  tidied((typed) => typed.toLowerCase(), z.enum(words, { error: `Write ${words.join(" or ")}.` }));
const language = tidied(
  (typed) => typed.replaceAll("_", "-").replace(/^[a-z]+/i, (primary) => primary.toLowerCase()),
  textThat(isLanguageTag, "Write a language code, such as en, es or pt-BR."),
);
const webAddress = tidied(
  (typed) => (/^[\w-]+(?:\.[\w-]+)+(?:[/:]|$)/.test(typed) ? `https://${typed}` : typed),
  textThat(
    (typed) => /^https?:\/\//i.test(typed) && URL.canParse(typed),
    "Write an address that starts with https://.",
  ),
);
const solutions = tidied(
  (typed) => {
    if (/^(?:shown?|visible)$/i.test(typed) || truthOf(typed) === true) return "show";
    return /^(?:hide|hidden)$/i.test(typed) || truthOf(typed) === false ? "hide" : typed;
  },
  z.union([z.enum(["show", "hide"]), textThat(isDate, `Write show, hide or a date. ${DATE_HINT}`)], {
    error: `Write show, hide or a date. ${DATE_HINT}`,
  }),
);
const macroTable = z.record(z.string(), z.union([z.string(), z.array(z.string())]));
const macros = z.union([macroTable, z.string(), z.array(z.union([z.string(), macroTable]))], {
  error: "Under `macros:`, write indented lines such as `\\R: \\mathbb{R}`.",
});
const permalink = tidied(
  (typed) => (/^(?:false|no)$/i.test(typed) ? false : typed),
  z.union(
    [
      z.literal(false),
      textThat(
        (typed) => urlOfPermalink(typed) !== undefined,
        "Write a plain path inside the site, such as /syllabus/.",
      ),
    ],
    {
      error: "Write a plain path inside the site, such as /syllabus/.",
    },
  ),
);

function isLanguageTag(tag: string): boolean {
  try {
    return /^[a-z]{2,3}(?:-|$)/.test(tag) && Intl.getCanonicalLocales(tag).length === 1;
  } catch {
    return false;
  }
}

export const FRONT_MATTER_FIELDS = {
  title: about("The lesson's title. Without it, the first `#` heading or the file name is the title.", text),
  description: about("A sentence for search engines and lists of lessons.", text),
  order: about("The lesson's place in its folder. Lessons with an `order` come first, lowest first.", number),
  hidden: about("Build the lesson, but list it nowhere.", yesOrNo),
  draft: about("Show the lesson in preview only.", yesOrNo),
  release: about("The date before which the lesson is not built.", textThat(isDate, DATE_HINT)),
  solutions: about("`show`, `hide`, or the date from which solutions are published.", solutions),
  mode: about("`page`, or `doenet` to run the whole lesson in one viewer.", oneOf("page", "doenet")),
  macros: about("TeX macros for this lesson, on top of the course's.", macros),
  lang: about("The lesson's language, if it is not the course's.", language),
  toc: about("Show the list of this page's headings.", yesOrNo),
  permalink: about("The lesson's address from the site's root, or `false` for no page.", permalink),
  aliases: about(
    "Earlier addresses of the lesson. Each redirects here, and students' work moves with it.",
    listOf(z.nullable(z.string()), "Write an address such as /old-name/, or a list of them."),
  ),
  layout: about("The layout that draws the page.", text),
};

export const COURSE_FIELDS = {
  title: about("The course's title. Without it, the home page's title or the folder's name is used.", text),
  description: about("A sentence about the course.", text),
  lang: about("The course's language, as a code such as `en` or `pt-BR`.", language),
  id: about("Names the course for saved work in an LMS. Without it, the title does.", text),
  url: about("The site's public address, for the sitemap and a cartridge of links.", webAddress),
  editUrl: about("The address at which the course folder's files can be edited.", webAddress),
  macros: about("TeX macros for every lesson.", macros),
  labels: about(
    "Words to use in place of the built-in ones, by name.",
    z.record(z.string(), z.string({ error: "Write each label as text." }), {
      error: "Under `labels:`, write indented lines such as `theorem: Satz`.",
    }),
  ),
  customCss: about(
    "A stylesheet in the course folder, or a list of them.",
    listOf(z.string(), "Write a file's path, or a list of paths."),
  ),
  timezone: about(
    "The time zone in which `release` and `solutions` dates start.",
    tidied(
      (typed) => typed.replaceAll(" ", "_"),
      textThat(isTimeZone, "Write a zone's name, such as America/Chicago or Europe/Paris."),
    ),
  ),
  solutions: about("`show`, `hide`, or the date from which solutions are published, unless a lesson says.", solutions),
  doubleDollar: about("What `$$a$$` inside a line of prose is: `display` or `inline`.", oneOf("display", "inline")),
  ruby: about("Read `漢字《かんじ》` as ruby. Without it, only Japanese lessons do.", yesOrNo),
  starComments: about("Read `★note★` as a comment.", yesOrNo),
  embedOrigins: about(
    "The sites that may receive scores when they show the course in a frame.",
    listOf(webAddress, "Write each site as an address that starts with https://."),
  ),
};

export const FOLDER_FIELDS = {
  title: about("The folder's title in the sidebar.", text),
  order: about("The folder's place among the lessons and folders beside it.", number),
  collapsed: about("Start with the folder closed in the sidebar.", yesOrNo),
  hidden: about("Build the folder's lessons, but list them nowhere.", yesOrNo),
  draft: about("Show all that the folder holds in preview only.", yesOrNo),
  release: about("The date before which nothing in the folder is built.", textThat(isDate, DATE_HINT)),
  solutions: about("`show`, `hide`, or the date from which solutions are published, unless a lesson says.", solutions),
};
