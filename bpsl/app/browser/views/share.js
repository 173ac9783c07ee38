// The "Copy link" button. It also hands a new server session the jobs that this tab last had.

import { currentQuery, keptQuery, writeAddress } from "./address.js";
import { component, memory } from "./host.js";

export default component((host) => {
  host.element.innerHTML = `<div class="share"><button type="button">Copy link to this view</button>
    <input readonly hidden aria-label="Share link"><p role="status"></p></div>`;
  const [button, field, status] = ["button", "input", "p"].map(host.find);
  button.addEventListener("click", async () => {
    writeAddress();
    field.hidden = false;
    field.value = location.href;
    field.select();
    // The clipboard API exists on secure pages only, and a class is served over plain HTTP.
    const copied = await (navigator.clipboard?.writeText(field.value).then(
      () => true,
      () => false,
    ) ?? document.execCommand("copy"));
    const local = ["localhost", "127.0.0.1"].includes(location.hostname);
    status.textContent =
      (copied ? "Copied." : "Copy it from here.") +
      (local ? " It opens where the app runs on the same computer." : "");
  });
  return {
    load(data) {
      button.hidden = data.tooLong;
      field.hidden = true;
      status.textContent = "";
      const kept = new URLSearchParams(location.search).get("kept");
      const newSession = memory.session !== data.session;
      memory.session = data.session;
      // After a lost connection the server starts afresh, while this page still knows better.
      if (newSession && memory.address) return host.send(currentQuery());
      if (newSession && kept) return host.send(keptQuery(kept));
      memory.address = data;
      writeAddress();
    },
    draw() {},
  };
});
