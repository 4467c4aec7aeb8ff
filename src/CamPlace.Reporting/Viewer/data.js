// The data that ViewerSection.cs wrote into the page. Coordinates are the world's: metres, Z up.

export const site = JSON.parse(document.getElementById("site").textContent);

export const vector = (numbers) => new THREE.Vector3(...numbers);

export const sizeOf = (box) => vector(box.max).sub(vector(box.min));

/** The bytes that Zlib.cs packed into an element. */
export async function unpack(id) {
  const text = atob(document.getElementById(id).textContent);
  if (text === "") return new ArrayBuffer(0);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
}

export function geometryOf(positions, normalized = false) {
  return new THREE.BufferGeometry().setAttribute("position", new THREE.BufferAttribute(positions, 3, normalized));
}
