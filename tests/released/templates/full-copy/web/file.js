// Following the file that the server was started with, and saving to it.
import { askJson, byId, complain } from "./common.js";
import * as editor from "./editor.js";

const POLL_MS = 700;
// The version that the text was edited from, and the one last seen on disk. With no file, the digest is null.
let base = { text: null, digest: null };
let onDisk = base;
let unreadable = "";
let queue = Promise.resolve();

// One request at a time, or a reading from before a save could arrive after it.
const inTurn = (action) => (queue = queue.then(action).then(showState));
const inConflict = () => onDisk.digest !== null && onDisk.digest !== base.digest;

function showState() {
  const changed = editor.text() !== base.text ? "Unsaved changes" : "Saved";
  byId("saved").textContent = unreadable || (onDisk.digest === null ? "Not on disk yet" : changed);
  byId("conflict").hidden = !inConflict();
}

function load() {
  base = onDisk;
  if (editor.text() !== base.text) editor.replaceText(base.text);
  editor.settle(base.text);
}

async function look() {
  try {
    onDisk = await askJson("/file");
    unreadable = "";
  } catch (error) {
    unreadable = error.status ? error.message : "beamsheet has stopped";
    return;
  }
  const untouched = base.digest === null ? !editor.hasTyping() : editor.text() === base.text;
  if (inConflict() && (untouched || editor.text() === onDisk.text)) load();
}

async function write() {
  try {
    base = onDisk = await askJson("/file", { text: editor.text(), digest: base.digest }, "PUT");
    editor.settle(base.text);
    complain();
  } catch (error) {
    complain(`Not saved: ${error.message}`);
    await look();
  }
}

export const save = () => inTurn(write);

/** Resolves to whether the file is there. */
export async function follow() {
  editor.onChange(showState);
  byId("save").addEventListener("click", save);
  byId("reload").addEventListener("click", async () => {
    if (!(await editor.mayReplace())) return;
    complain();
    inTurn(() => inConflict() && load());
  });
  const poll = () => inTurn(look).then(() => setTimeout(poll, POLL_MS));
  await poll();
  return base.digest !== null;
}
