// Undoes packing.py.
const pageIsRead = new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));

async function unpacked(language, part) {
  await pageIsRead;
  const pieces = document.querySelectorAll(`#packed [data-language="${CSS.escape(language)}"] [data-${part}]`);
  const text = atob([...pieces].map((piece) => piece.dataset[part]).join(""));
  const bytes = new Uint8Array(text.length);
  for (let place = 0; place < text.length; place++) bytes[place] = text.charCodeAt(place);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"))).json();
}

const fromLines = (lines) => lines.split("\n").slice(1, -1);
const valueAt = ({ values, numbers }, row) => values[numbers[row]];

function inFull(abridgement, model) {
  if (abridgement === null) return null;
  const [[before, after, added], letters] = [abridgement, [...model]];
  return letters.slice(before, letters.length - after).join("") + added;
}

// For groups of consecutive rows with these sizes: the rows of a group, and the group of a row.
function groupsOf(sizes) {
  let total = 0;
  const ends = sizes.map((size) => (total += size));
  return {
    rows: (group) => Array.from({ length: sizes[group] }, (_, place) => ends[group] - sizes[group] + place),
    of: (row) => ends.findIndex((end) => end > row),
  };
}
