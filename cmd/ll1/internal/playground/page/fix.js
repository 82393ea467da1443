// The preview of a fix.

import { ask } from "./api.js";
import { find, make, part } from "./dom.js";
import { rewrite } from "./editor.js";

const body = part("preview-body");

/** A phone shows no scroll bar, so words say that there is more. */
function showCue() {
  const isAtEnd = body.scrollHeight - body.scrollTop - body.clientHeight < 8;
  part("preview-more").classList.toggle("unneeded", isAtEnd);
}

body.onscroll = showCue;
new ResizeObserver(showCue).observe(body);
part("preview-more").onclick = () => body.scrollBy(0, 0.8 * body.clientHeight);

export async function preview() {
  const fix = await ask("fix", "fix");
  if (!fix) return;
  const title = fix.ll1 ? "This grammar is equivalent, and LL(1)" : "This is as far as rewriting gets";
  part("preview-title").textContent = title;
  part("preview-count").textContent = fix.changes.length === 1 ? "1 change" : `${fix.changes.length} changes`;
  part("preview-changes").replaceChildren(...fix.changes.map((change) => make("li", {}, change.message)));
  part("preview-text").textContent = fix.grammar;
  part("preview-outlook").textContent = fix.ll1 ? "" : fix.outlook;
  find("apply", HTMLButtonElement).disabled = fix.changes.length === 0;
  part("apply").onclick = () => rewrite("fix", fix.grammar);
  find("preview", HTMLDialogElement).showModal();
  body.scrollTop = 0;
  showCue();
}
