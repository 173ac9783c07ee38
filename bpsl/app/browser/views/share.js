// The "Copy link" and "QR code" buttons. It also hands a new server session this tab's state.

import { linkQuery, storedRecords, storeTab, tabQuery, writeAddress } from "./address.js";
import { component, memory } from "./host.js";

const SHARE_MARKUP = `<div class="share">
  <button type="button" data-copy aria-label="Copy link to this view">Copy link</button>
  <button type="button" data-qr>QR code</button>
  <input readonly hidden aria-label="Share link"><p role="status"></p></div>
  <dialog aria-label="QR code of this view"><div class="qr-code"></div>
    <div><h2>Open this view</h2><p class="qr-host"></p><p class="qr-note"></p>
    <label hidden>This computer's address <select></select></label>
    <form method="dialog"><button>Close</button></form></div></dialog>`;
const LOCAL_NOTE =
  "Only this computer can open it. To serve a class, start with bpsl --host 0.0.0.0";
const TOO_DENSE = "These jobs make the link too long for a QR code. Copy the link instead.";

/** Copies a field's text, and returns whether that worked. */
async function copyField(field) {
  field.focus();
  field.setSelectionRange(0, field.value.length);
  // The clipboard interface exists on secure pages only, and a class is served over plain HTTP.
  const written = navigator.clipboard?.writeText(field.value).then(
    () => true,
    () => false,
  );
  return (written && (await written)) || document.execCommand("copy");
}

/** On a phone the sidebar covers the page, so choosing a page closes it. */
function closeMenuOnChoice({ target }) {
  if (innerWidth > 768 || !target.closest?.("[data-testid=stSidebar] a[href]")) return;
  document.querySelector("[data-testid=stSidebarCollapseButton] button")?.click();
}

/** Brings back what the tab held before a reload. Returns whether the page is about to change. */
function recoverTab(host) {
  const opened = performance.getEntriesByType("navigation")[0]?.name || location.href;
  const records = storedRecords();
  // A reload of the outer page sends a frame back to the address that it started from.
  const framed = window.parent !== window && records.find(({ entry }) => entry === opened);
  if (framed && framed.href !== opened) {
    location.replace(framed.href);
    return true;
  }
  const record = records.find(({ href }) => href === opened);
  memory.entry = record?.entry ?? opened;
  const pointsAtTab = new URL(opened).searchParams.has("kept");
  if (record ? record.query === record.link : !pointsAtTab) return false;
  host.send({ restore: record?.query ?? "" });
  return true;
}

export default component((host) => {
  host.element.innerHTML = SHARE_MARKUP;
  const [field, status, dialog, hosts] = ["input", "p", "dialog", "select"].map(host.find);
  const link = () => `${hosts.value || location.origin + location.pathname}?${linkQuery()}`;
  let asked = "";

  function askForCode() {
    asked = link();
    host.send({ qr: asked });
    showCode();
  }

  function showCode() {
    const code = host.data.code?.link === asked ? host.data.code.svg : null;
    const note = hosts.value ? "" : LOCAL_NOTE;
    host.find(".qr-code").innerHTML = code ?? "";
    host.find(".qr-host").textContent = asked.split("?")[0];
    host.find(".qr-note").textContent = code === "" ? TOO_DENSE : note;
  }

  host.onPress("[data-copy]", async () => {
    Object.assign(field, { hidden: false, value: link() });
    const outcome = (await copyField(field)) ? "Copied." : "Copy it from here.";
    status.textContent = hosts.value ? outcome : `${outcome} ${LOCAL_NOTE}`;
  });
  host.onPress("[data-qr]", () => {
    dialog.showModal();
    askForCode();
  });
  hosts.addEventListener("change", askForCode);
  host.listen(document, "click", closeMenuOnChoice);
  // A reload may come before the address has followed the last move.
  host.listen(window, "pagehide", storeTab);
  return {
    load(data) {
      host.find(".share").hidden = data.tooLong;
      [field.hidden, status.textContent] = [true, ""];
      const chosen = Math.max(hosts.selectedIndex, 0);
      hosts.replaceChildren(...data.classUrls.map((url) => new Option(new URL(url).host, url)));
      hosts.selectedIndex = Math.min(chosen, hosts.length - 1);
      hosts.parentElement.hidden = hosts.length < 2;
      const newSession = memory.session !== data.session;
      memory.session = data.session;
      // After a lost connection the server starts afresh, while this page still knows better.
      if (newSession && memory.address) return host.send({ restore: tabQuery() });
      if (newSession && recoverTab(host)) return;
      // What the other pages hold, such as a step, belongs to the earlier jobs.
      if (memory.address && memory.address.jobs !== data.jobs) {
        memory.held = { [data.page]: memory.held?.[data.page] ?? {} };
      }
      memory.address = data;
      writeAddress();
    },
    draw: showCode,
  };
});
