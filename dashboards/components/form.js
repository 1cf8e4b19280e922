// All the inputs, one a line. The server owns the values: this sends what the user did, and shows what comes back.
const GIVE_UP_MS = 5000

// On a small screen the charts scroll past the inputs. This brings the nearest one wholly into view.
function revealChart(form) {
  if (!matchMedia(SMALL).matches) return
  const outward = (node) => node ? [node, ...outward(node.parentNode ?? node.host)] : []
  const inputs = outward(form).find((node) => node.classList?.contains("sidebar"))
  if (!inputs) return
  const frame = inputs.closest(".mui-light")
  const below = matchMedia("(orientation: portrait)").matches
  const {top, bottom} = frame.getBoundingClientRect(), floor = below ? inputs.getBoundingClientRect().top - 6 : bottom
  const charts = liveCharts().filter(({el}) => outward(el).includes(frame))
  const ways = charts.map(({el}) => el.getBoundingClientRect()).map((box) => Math.min(Math.max(box.bottom - floor, 0), box.top - top))
  frame.scrollBy(0, ways.sort((a, b) => Math.abs(a) - Math.abs(b))[0] ?? 0)
}

function makeHeading(toggle) {
  const title = element("h2"), remark = element("span"), more = element("button", {onclick: toggle})
  function show(state) {
    title.textContent = state.title
    remark.textContent = state.remark
    Object.assign(more, {hidden: !state.folds, ariaExpanded: state.open, ariaLabel: `More of ${state.title}`})
    more.textContent = state.open ? "fewer ▴" : `${state.folds} more ▾`
  }
  return {node: element("div", {className: "heading"}, more, title, remark), show}
}

function makeRow({key, kind}, send, draft) {
  const label = element("label", {htmlFor: key})
  const slider = kind === "number" ? element("input", {type: "range"}) : ""
  const entry = kind === "choice"
    ? element("select", {id: key, className: "entry"})
    : element("input", {id: key, className: "entry", type: kind === "flag" ? "checkbox" : "text", autocomplete: "off"})
  Object.assign(entry, {spellcheck: false, autocapitalize: "off"})  // A phone would make "Hp" of "hp".
  const unit = element("span", {className: "unit"})
  const error = element("div", {className: "refusal", role: "alert"})
  const node = element("div", {className: `row ${kind}`}, label, slider, entry, unit, error)
  let typing = false, dragging = false, putBack = false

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
    entry.addEventListener("keydown", (event) => {
      const steps = {ArrowUp: 1, ArrowDown: -1}[event.key]
      if (!steps) return
      event.preventDefault()
      if (typing) return enter()  // What is half typed counts first.
      entry.dataset.settled = ""  // There is no typing to undo, so Ctrl+Z is for the ship.
      slider.stepUp(steps * (event.shiftKey ? 10 : 1))
      slider.dispatchEvent(new Event("input"))
    })
  }
  function enter() {
    typing = putBack = false
    entry.dataset.settled = ""
    send({key, typed: kind === "flag" ? String(entry.checked) : entry.value})
  }
  entry.addEventListener("input", () => {
    typing = entry.type === "text"
    delete entry.dataset.settled
    if (typing) draft({key, text: entry.value})
  })
  entry.addEventListener("change", enter)
  // The browser sees no change in a text that was put back, so Enter and leaving the box are watched for.
  entry.addEventListener("keydown", (event) => putBack && event.key === "Enter" && enter())
  entry.addEventListener("blur", () => {
    if (putBack) enter()
    typing = false
    draft(null)
  })

  function resumeTyping(text) {
    entry.focus()
    entry.value = text
    typing = putBack = true
  }
  return {node, show, resumeTyping}
}

export function render({model}) {
  const form = element("div")
  const stateNow = () => JSON.parse(model.state)
  let lines = new Map(), lastUsed = null

  // Only one message is under way at a time. A fast drag skips the values in between and ends on the last.
  const waiting = new Map()
  const {served} = stateNow()
  let sent = stateNow().answered, underWay = null, timer = null, halfTyped = null, begun = !served

  // What the server has not answered is kept, and entered again after a reload.
  const before = served ? connection.kept("unanswered") : null
  for (const message of before?.messages ?? []) waiting.set(message.key, message)
  function keep() {
    if (served) connection.keep("unanswered", {messages: [underWay ?? [], ...waiting.values()].flat(), halfTyped})
  }
  function draft(typed) {
    connection.touched = Date.now()
    halfTyped = typed
    keep()
  }
  function send(message) {
    waiting.delete(message.key)  // The order counts where one input bears on another.
    waiting.set(message.key, message)
    if ("slid" in message) revealChart(form)
    Object.assign(lines.get(message.key) ?? {}, {shown: null, touched: true})
    if (underWay === null) flush()
    draft(null)
  }
  function flush() {
    clearTimeout(timer)
    if (!begun) return
    underWay = waiting.values().next().value ?? null
    if (underWay) {
      waiting.delete(underWay.key)
      model.send_msg({...underWay, number: ++sent})
      // A notebook may lose a message. A server answers each one, or else the page is reloaded.
      if (!served) timer = setTimeout(flush, GIVE_UP_MS)
    }
    keep()
  }
  connection.ready.then(() => {
    begun = true
    if (underWay === null) flush()
    if (before?.halfTyped && !connection.touched) {
      lines.get(before.halfTyped.key)?.resumeTyping(before.halfTyped.text)
      draft(before.halfTyped)
    }
  })

  addEventListener(TO_POINT, ({detail}) => stateNow().charts.includes(detail.key) && send(detail))
  form.addEventListener("focusin", (event) => { lastUsed = event.target })
  addEventListener(TO_INPUTS, () => {
    const usable = lastUsed?.isConnected && lastUsed.checkVisibility()
    ;(usable ? lastUsed : form.querySelector(".row:not([hidden]) :is(input, select)"))?.focus()
  })

  const unfolded = new Set(served ? connection.kept("unfolded") : [])
  function toggle(title) {
    if (!unfolded.delete(title)) unfolded.add(title)
    if (served) connection.keep("unfolded", [...unfolded])
    show()
  }

  function show() {
    const {answered, items, large} = stateNow()
    for (const item of items) if (item.folds) item.open = unfolded.has(item.title)
    form.classList.toggle("large", large)
    if (answered >= sent) {
      if (underWay && "slid" in underWay) requestAnimationFrame(() => revealChart(form))  // The verdict may have grown.
      sent = answered
      flush()
    }
    const earlier = lines
    lines = new Map(items.map((item) => [item.key, earlier.get(item.key) ?? (item.kind ? makeRow(item, send, draft) : makeHeading(() => toggle(item.title)))]))
    // Lines that stay are not moved, so the one in use keeps the focus.
    for (const [key, line] of earlier) if (!lines.has(key)) line.node.remove()
    items.forEach((item, index) => {
      const line = lines.get(item.key), text = JSON.stringify(item)
      const unanswered = line.touched && (item.key === underWay?.key || waiting.has(item.key))
      if (form.children[index] !== line.node) form.insertBefore(line.node, form.children[index] ?? null)
      line.node.hidden = Boolean(item.under) && !unfolded.has(item.under) && !item.error
      if (text !== line.shown) line.show(item, unanswered)
      line.shown = unanswered ? null : text
    })
  }

  model.on("state", show)
  show()
  return form
}
