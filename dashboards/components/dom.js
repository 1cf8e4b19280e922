const TO_PAGES = "propulsion-to-pages"  // An event that takes the focus past the inputs.
const TO_INPUTS = "propulsion-to-inputs"  // And one that takes it back.
const TO_POINT = "propulsion-to-point"  // A chart sends it when the ship's point is moved. See hand.js.
const SMALL = "(max-width: 899px), (max-height: 500px) and (pointer: coarse)"  // A phone or an upright tablet. See frame.css.

// The views of the dashboard's own charts that are shown. A notebook's other figures are none of its business.
const liveCharts = () => [...Bokeh.index.all_views()].filter(({model, el}) => model.tags?.includes("live chart") && el.offsetHeight)

// Text is always set as text, never as markup.
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties)
  made.append(...children)
  return made
}

// A button with a list that drops down. `fill` gives it items as [label, detail, action].
function dropDown(properties, ...children) {
  const list = element("div", {popover: "auto", role: "menu"})
  const button = element("button", {ariaHasPopup: "menu", popoverTargetElement: list, ...properties}, ...children)
  list.addEventListener("beforetoggle", () => {
    const {left, bottom} = button.getBoundingClientRect()
    Object.assign(list.style, {left: `${Math.max(0, Math.min(left, innerWidth - 350))}px`, top: `${bottom}px`})
    list.style.maxHeight = `min(85vh, ${innerHeight - bottom - 12}px)`
  })
  list.addEventListener("toggle", (event) => event.newState === "open" && list.firstChild?.focus())
  list.addEventListener("keydown", (event) => {
    const next = {ArrowDown: event.target.nextSibling, ArrowUp: event.target.previousSibling}[event.key]
    if (next !== undefined) event.preventDefault()
    next?.focus()
    if (event.key === "Escape") { list.hidePopover(); button.focus() }
  })
  const fill = (items) => list.replaceChildren(...items.map(([label, detail, action]) =>
    element("button", {role: "menuitem", ariaLabel: label, onclick() { list.hidePopover(); button.focus(); action() }},
      element("b", {}, label), element("span", {}, detail))))
  return {button, list, fill}
}

// The browser's own menu. It is filled again only when its choices change, so an open one stays open.
// A choice is [name, title], with a heading as the third if it stands under one.
function fillSelect(select, choices, value) {
  if (select.filled !== (select.filled = JSON.stringify(choices))) {
    select.replaceChildren()
    for (const [name, title, heading] of choices) {
      if (heading && select.lastChild?.label !== heading) select.append(element("optgroup", {label: heading}))
      ;(heading ? select.lastChild : select).append(new Option(title, name))
    }
  }
  select.value = value
}
