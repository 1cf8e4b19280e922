// Fits a chart to a small screen, and back again. A canvas knows no style sheet, so this does a style sheet's work:
// it wraps the texts, thins out the labels and puts the legend below. Only the browser's copy changes.
const NARROW_PX = 600, TOOL_PX = 30, EDGE_PX = 8, CHARACTER_PX = 6.2, LINE_PX = 12, TITLE_PX = 14, LOCAL = {sync: false}

function wrapped(text, font, width) {
  const ruler = Object.assign(document.createElement("canvas").getContext("2d"), {font})
  const lines = []
  for (const paragraph of text.split("\n")) {
    const [first, ...words] = paragraph.split(" ")
    lines.push(first)
    for (const word of words) {
      const longer = `${lines.at(-1)} ${word}`
      if (ruler.measureText(longer).width <= width) lines[lines.length - 1] = longer
      else lines.push(word)
    }
  }
  return lines.join("\n")
}

// Gives a function that wraps a text to the `room` that there is. A new text from the server is wrapped as it comes.
function wrapper(view, {read, write, changed, font, room}) {
  let whole = null, shown = null
  function wrap() {
    if (read() !== shown) whole = read()
    shown = whole && wrapped(whole, font(), room())
    if (shown !== read()) write(shown)
  }
  view.connect(changed, () => queueMicrotask(wrap))
  return wrap
}

const sizeOf = (size) => size.value ?? size  // A glyph's size comes in a box.

function wrappers(figure, view) {
  const unlessLarge = (room) => () => matchMedia(SMALL).matches ? room() : Infinity
  const toTheEdge = () => view.el.clientWidth - view.frame.bbox.left - EDGE_PX
  const property = (model, name, prefix, room) => wrapper(view, {
    read: () => model[name],
    write: (text) => model.setv({[name]: text}, LOCAL),
    changed: model.properties[name].change,
    font: () => ["font_style", "font_size", "font"].map((part) => model[`${prefix}_${part}`]).join(" "),
    room: unlessLarge(room),
  })
  const remark = ({data_source: source, glyph}) => wrapper(view, {
    read: () => source.get_column("text")[0],
    write: (text) => source.setv({data: {...source.data, text: [text]}}, LOCAL),
    changed: source.change,
    font: () => `${sizeOf(glyph.text_font_size)} helvetica`,
    room: unlessLarge(() => view.frame.bbox.width - 2 * EDGE_PX),
  })
  const tools = figure.toolbar.tools.filter((tool) => tool.visible).length
  const labelled = (side, room) => side.filter((axis) => axis.axis_label).map((axis) => property(axis, "axis_label", "axis_label_text", room))
  return [
    property(figure.title, "text", "text", () => toTheEdge() - tools * TOOL_PX - 2 * EDGE_PX),
    property(figure.below.find(({name}) => name === "caption"), "text", "text", toTheEdge),
    ...labelled([...figure.below, ...figure.above], toTheEdge),
    ...figure.renderers.filter(({name}) => name === "reason" || name === "remark").map(remark),
  ]
}

// Contours are labelled for a wider frame. This gives a function that blanks each label which would lie on another.
function thinner(figure, view, state) {
  const families = figure.renderers.filter(({name, glyph}) => name?.endsWith(" labels") && glyph.text_align?.value === "center" && glyph.padding)
    .map(({data_source: source}) => ({source, whole: null, shown: null}))
  function thin() {
    const taken = []
    for (const family of families) {
      const {source} = family, [xs, ys, texts] = ["x", "y", "text"].map((name) => source.get_column(name))
      if (texts !== family.shown) family.whole = texts
      const kept = [...family.whole].map((text, at) => {
        const box = {x: view.frame.x_scale.compute(xs[at]), y: view.frame.y_scale.compute(ys[at]), half: text.length * CHARACTER_PX / 2}
        const clashes = taken.some(({x, y, half}) => Math.abs(x - box.x) < half + box.half && Math.abs(y - box.y) < LINE_PX)
        if (state.undo && clashes) return ""
        taken.push(box)
        return text
      })
      if (kept.every((text, at) => text === texts[at])) continue
      family.shown = kept
      source.setv({data: {...source.data, text: kept}}, LOCAL)
    }
  }
  for (const model of [figure.x_range, figure.y_range, ...families.map(({source}) => source)]) view.connect(model.change, () => setTimeout(thin))
  return thin
}

// The changes that a narrow chart needs, as [model, values].
function narrowed(figure) {
  const changes = [], typeScale = parseFloat(figure.title.text_font_size) / TITLE_PX
  for (const model of typeScale > 1 ? figure.references() : []) {  // A projector's type is too large.
    for (const name of Object.keys(model.properties).filter((name) => name.endsWith("text_font_size"))) {
      if (model.properties[name].dirty) changes.push([model, {[name]: `${parseFloat(sizeOf(model[name])) / typeScale}px`}])
    }
  }
  for (const axis of [...figure.below, ...figure.above].filter((model) => model.ticker)) {
    changes.push([axis, {major_label_policy: new Bokeh.Models.NoOverlap()}])
  }
  for (const range of [figure.x_range, figure.y_range].filter(({type}) => type === "DataRange1d")) {
    changes.push([range, {range_padding: 0.25}])  // Room for the labels round a drawing.
  }
  const legend = figure.right.find(({type}) => type === "Legend")
  if (legend) {
    changes.push([figure, {right: figure.right.filter((model) => model !== legend), below: [...figure.below.slice(0, -1), legend, figure.below.at(-1)]}])
  }
  return changes
}

// Makes the changes, and gives those that undo them.
function apply(changes) {
  return changes.map(([model, values]) => {
    const before = Object.fromEntries(Object.keys(values).map((name) => [name, model[name]]))
    model.setv(values, LOCAL)
    return [model, before]
  })
}

// A legend below the chart gets as many columns as fit.
function fitLegend(figure, view, small) {
  const legend = figure.below.find(({type}) => type === "Legend") ?? figure.right.find(({type}) => type === "Legend")
  if (!legend) return
  const own = legend.ownColumns ??= legend.ncols
  let columns = own
  if (small && figure.below.includes(legend)) {
    const ruler = document.createElement("canvas").getContext("2d")
    ruler.font = `${legend.label_text_font_size} ${legend.label_text_font}`
    const widths = legend.items.map(({label}) => ruler.measureText(label.value).width + legend.glyph_width + legend.label_standoff)
    const widthIn = (count) => {
      const rows = Math.ceil(widths.length / count)
      return Array.from({length: count}, (_, at) => Math.max(0, ...widths.slice(at * rows, (at + 1) * rows))).reduce((a, b) => a + b)
    }
    columns = own === "auto" ? widths.length : own
    while (columns > 1 && widthIn(columns) > view.el.clientWidth - view.frame.bbox.left) columns--
  }
  legend.setv({ncols: columns}, LOCAL)
}

function fit(view) {
  const figure = view.model, small = matchMedia(SMALL).matches
  if (!small && !view.narrowState) return
  const state = view.narrowState ??= {wrappers: wrappers(figure, view), undo: null}
  const narrow = small && view.el.clientWidth < NARROW_PX
  if (narrow && !state.undo) state.undo = apply(narrowed(figure))
  if (!narrow && state.undo) {
    apply(state.undo)
    state.undo = null
  }
  figure.toolbar.setv({autohide: !small}, LOCAL)  // A finger does not hover.
  // A chart that takes a drag across it still lets a finger scroll.
  if (figure.toolbar.tools.some(({type}) => type === "BoxSelectTool")) view.canvas_view.events_el.style.touchAction = "pan-y"
  fitLegend(figure, view, small)
  for (const wrap of state.wrappers) wrap()
  state.thin ??= thinner(figure, view, state)
  state.thin()
}

// Fits the live charts whenever the page that holds a component is laid out: when it opens, and when the screen turns.
function keepChartsFitted(model) {
  let timer = null, wasSmall = false
  function fitAll() {
    for (const view of liveCharts()) {
      fit(view)
      view.model.js_event_callbacks.press?.[0].execute(view.model)  // hand.js then awaits a finger.
    }
  }
  model.on("after_layout", () => {
    wasSmall ||= matchMedia(SMALL).matches
    clearTimeout(timer)
    if (wasSmall || navigator.maxTouchPoints) timer = setTimeout(fitAll)
  })
}

