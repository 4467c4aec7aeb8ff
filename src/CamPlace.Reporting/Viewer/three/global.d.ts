// The page has what entry.js exports as the global THREE.
import type * as bundle from "./entry.js";

declare global {
  const THREE: typeof bundle;
}
