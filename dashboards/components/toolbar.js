// The controls along the top. In a served page it also keeps the address up to date, so that a reload loses nothing.
const ADDRESS_AFTER_MS = 300  // A new address holds up the painting, and Safari refuses more than 100 in 30 seconds.

export function render({model}) {
  const send = (action, value = null) => model.send_msg({action, value})
  const button = (label, title, action = label.toLowerCase()) => element("button", {title, onclick: () => send(action)}, label)
  const select = (ariaLabel, action) => element("select", {ariaLabel, title: ariaLabel, onchange() { send(action, this.value) }})
  const examples = select("Example or case", "example"), units = select("Units", "units")
  const undo = button("Undo", "Ctrl+Z"), redo = button("Redo", "Ctrl+Y")
  const pin = button("Pin", "Keep this design as a ghost on every chart")
  const link = element("button", {title: "Copy a link that brings this ship back", onclick: copyLink}, "Link")
  const exports = dropDown({ariaLabel: "Export"}, "Export ▾")
  let exported = "", pause

  function keepAddress() {
    const query = stateOf(model).query
    clearTimeout(pause)
    if (query === null || location.search === query) return
    pause = setTimeout(() => history.replaceState(null, "", location.pathname + query), ADDRESS_AFTER_MS)
  }

  async function copyLink() {
    if (!stateOf(model).fits) return send("too_long")
    const address = location.origin + location.pathname + stateOf(model).query
    try {
      await navigator.clipboard.writeText(address)
      link.textContent = "Copied"
      setTimeout(() => { link.textContent = "Link" }, 1500)
    } catch {
      prompt("Copy this link:", address)  // A page from another machine may not use the clipboard.
    }
  }

  function show() {
    const state = stateOf(model)
    fillSelect(examples, state.examples, state.example)
    fillSelect(units, state.systems, state.units)
    undo.disabled = !state.undo
    redo.disabled = !state.redo
    pin.textContent = state.pinned ? "Unpin" : "Pin"
    link.hidden = state.query === null
    if (exported !== (exported = JSON.stringify(state.exports))) {
      exports.fill(state.exports.map(([label, detail]) => [label, detail, () => send("export", label)]))
    }
    keepAddress()
  }

  if (stateOf(model).query !== null) {
    addEventListener("keydown", (event) => {
      const typing = event.composedPath()[0].matches?.("input[type=text], textarea")
      const action = {z: event.shiftKey ? "redo" : "undo", y: "redo"}[event.key?.toLowerCase()]
      if (!action || typing || !(event.ctrlKey || event.metaKey)) return
      event.preventDefault()
      send(action)
    })
  }
  model.on("state_json", show)
  show()
  const skip = element("button", {className: "skip", onclick: () => dispatchEvent(new Event(TO_PAGES))}, "Go to the pages")
  return element("div", {className: "bar"}, skip, examples, button("New", "Start from your own ship"), exchangeFiles(model, "Open"),
    button("Save", "Download the case file"), link, exports.button, exports.list, undo, redo, button("Reset", "Back to the ship as it was opened"), pin, units)
}
