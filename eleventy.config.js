// Eleventy looks only for JavaScript, and Node 20 strips no types.
import { register } from "tsx/esm/api";

const unregister = register();
const { default: configure, config } = await import("./.eleventy.ts");
await unregister();

export { config, configure as default };
