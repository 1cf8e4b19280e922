// All the inputs, one a line. The server owns the values: this sends what the user did, and shows what comes back.
const GIVE_UP_MS = 5000

function makeHeading() {
  const title = element("h2"), remark = element("span")
  const show = (state) => { title.textContent = state.title; remark.textContent = state.remark }
  return {node: element("div", {className: "heading"}, title, remark), show}
}

function makeRow({key, kind}, send) {
  const label = element("label", {htmlFor: key})
  const slider = kind === "number" ? element("input", {type: "range"}) : ""
  const entry = kind === "choice"
    ? element("select", {id: key, className: "entry"})
    : element("input", {id: key, className: "entry", type: kind === "flag" ? "checkbox" : "text", autocomplete: "off"})
  Object.assign(entry, {spellcheck: false, autocapitalize: "off"})  // A phone would make "Hp" of "hp".
  const unit = element("span", {className: "unit"})
  const error = element("div", {className: "refusal", role: "alert"})
  const node = element("div", {className: `row ${kind}`}, label, slider, entry, unit, error)
  let typing = false, dragging = false

  function show(state, unanswered) {
    label.textContent = state.label
    node.title = state.tooltip
    node.classList.toggle("assumed", state.assumed)
    node.classList.toggle("estimated", state.text === "")
    unit.textContent = state.unit
    error.textContent = state.error
    entry.setAttribute("aria-invalid", state.error !== "")
    if (unanswered) return
    if (kind === "choice") fillSelect(entry, state.options, state.text)
    if (kind === "flag") {
      entry.checked = state.text === "true"
    } else if (!typing) {
      entry.value = state.text
      entry.placeholder = state.placeholder
    }
    if (slider && !dragging) {
      Object.assign(slider, state.slider)
      slider.setAttribute("aria-label", state.label)
    }
  }

  if (slider) {
    slider.addEventListener("pointerdown", () => { dragging = true })
    for (const name of ["pointerup", "pointercancel", "blur"]) slider.addEventListener(name, () => { dragging = false })
    slider.addEventListener("input", () => {
      entry.value = slider.value
      send({key, slid: slider.valueAsNumber})
    })
  }
  entry.addEventListener("input", () => { typing = entry.type === "text" })
  entry.addEventListener("blur", () => { typing = false })
  entry.addEventListener("change", () => {
    typing = false
    send({key, typed: kind === "flag" ? String(entry.checked) : entry.value})
  })
  return {node, show}
}

export function render({model}) {
  const form = element("div")
  let lines = new Map()

  // Only one message is under way at a time. A fast drag skips the values in between and ends on the last.
  const waiting = new Map()
  let sent = JSON.parse(model.state).answered, underWay = null, timer = null
  function send(message) {
    waiting.set(message.key, message)
    lines.get(message.key).shown = null
    if (underWay === null) flush()
  }
  function flush() {
    clearTimeout(timer)
    const [message] = waiting.values()
    underWay = message?.key ?? null
    if (!message) return
    waiting.delete(underWay)
    model.send_msg({...message, number: ++sent})
    timer = setTimeout(flush, GIVE_UP_MS)
  }

  function show() {
    const {answered, items, large} = JSON.parse(model.state)
    form.classList.toggle("large", large)
    if (answered >= sent) {
      sent = answered
      flush()
    }
    const before = lines
    lines = new Map(items.map((item) => [item.key, before.get(item.key) ?? (item.kind ? makeRow(item, send) : makeHeading())]))
    // Lines that stay are not moved, so the one in use keeps the focus.
    for (const [key, line] of before) if (!lines.has(key)) line.node.remove()
    items.forEach((item, index) => {
      const line = lines.get(item.key), text = JSON.stringify(item)
      const unanswered = item.key === underWay || waiting.has(item.key)
      if (form.children[index] !== line.node) form.insertBefore(line.node, form.children[index] ?? null)
      if (text !== line.shown) line.show(item, unanswered)
      line.shown = unanswered ? null : text
    })
  }

  model.on("state", show)
  show()
  return form
}
