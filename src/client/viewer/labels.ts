export { label } from "../dom.ts";
