// The sheet, redrawn from the text.
import { askJson, byId, element } from "./common.js";
import * as editor from "./editor.js";

const PAUSE_MS = 250;
const page = crypto.randomUUID();
const sheetStyle = new CSSStyleSheet();
let latest = 0;
let timer;
let problems = [];
let drawn = null;

export const draft = () => ({ text: editor.text(), line: editor.caretLine(), method: byId("method").value });

function redraw(pause = 0) {
  const request = ++latest;
  clearTimeout(timer);
  byId("view").ariaBusy = true;
  timer = setTimeout(async () => {
    byId("state").textContent = "Solving…";
    const failed = (error) => ({ notes: [{ kind: "error", message: error.message }], problems: [] });
    const reply = await askJson("/preview", { page, ...draft() }).catch(failed);
    if (request === latest) show(reply);
  }, pause);
}

/** Makes the next sheet start at its top, as it is for another problem. */
export function startAfresh() {
  drawn = null;
}

function show(reply) {
  editor.showNotes(reply.notes);
  problems = reply.problems;
  byId("problem").disabled = !problems.length;
  if (problems.length) listProblems(reply.shown);
  if (reply.sheet) {
    const view = byId("view");
    const top = drawn === reply.shown ? view.scrollTop : 0;
    const above = byId("verdicts").offsetHeight;
    fill(reply);
    // Verdicts that have scrolled out of sight may grow or shrink without moving the sheet.
    view.scrollTop = top > above ? top + byId("verdicts").offsetHeight - above : top;
    drawn = reply.shown;
  }
  const stale = byId("sheet").firstChild ? "Showing the last good sheet" : "Mend the error to see the sheet";
  byId("state").textContent = reply.sheet ? "" : stale;
  byId("reading").classList.toggle("stale", !reply.sheet);
  byId("view").ariaBusy = false;
  followCaret();
}

function fill({ sheet, verdicts }) {
  const panel = byId("verdicts");
  panel.hidden = !verdicts;
  if (verdicts) {
    panel.className = verdicts.agree ? "agree" : "disagree";
    panel.firstElementChild.textContent = verdicts.count;
    panel.lastElementChild.replaceChildren(parsed(verdicts.html));
  }
  byId("sheet").replaceChildren(parsed(sheet));
}

function parsed(html) {
  const { content } = element("template", { innerHTML: html });
  // The page's policy forbids style elements, so the sheet's rules are adopted instead.
  const styles = [...content.querySelectorAll("style")];
  sheetStyle.replaceSync(styles.map((style) => style.textContent).join("\n"));
  for (const style of styles) style.remove();
  return content;
}

function listProblems(shown) {
  // The options are kept and renamed, as new ones would close the list under the reader's pointer.
  const { options } = byId("problem");
  options.length = problems.length;
  problems.forEach(({ title }, index) => {
    options[index].text = `${index + 1} of ${problems.length}${title ? `: ${title}` : ""}`;
  });
  byId("problem").selectedIndex = shown;
  byId("problem").hidden = problems.length < 2;
}

function followCaret() {
  const line = editor.caretLine();
  const index = problems.findLastIndex((problem) => problem.line <= line);
  if (byId("view").ariaBusy === "false" && index >= 0 && index !== byId("problem").selectedIndex) redraw();
}

document.adoptedStyleSheets = [sheetStyle];
editor.onChange(() => redraw(PAUSE_MS));
editor.onCaretMove(followCaret);
byId("method").addEventListener("change", () => redraw());
byId("problem").addEventListener("change", (event) => {
  editor.moveCaret(problems[event.target.selectedIndex].line);
  redraw();
});
