// A chart's gestures. A click, or a drag from the ship's point, moves that point. A double click ends the zoom.
const REACH_PX = 22, DOUBLE_CLICK_MS = 300

// The scales are taken when the drag begins, so that an axis which follows the ship does not run away from the hand.
function placer({frame: {bbox, x_scale, y_scale}}) {
  const left = x_scale.invert(bbox.left), right = x_scale.invert(bbox.right)
  const top = y_scale.invert(bbox.top), bottom = y_scale.invert(bbox.bottom)
  const share = (at, from, length) => Math.min(Math.max((at - from) / length, 0), 1)
  const drag = Math.random().toString(36).slice(2)
  return ({sx, sy}) => ({
    drag,
    x: left + (right - left) * share(sx, bbox.left, bbox.width),
    y: top + (bottom - top) * share(sy, bbox.top, bbox.height),
  })
}

function onThePoint(figure, {frame: {x_scale, y_scale}}, {sx, sy}) {
  const source = figure.renderers.find(({name}) => name === "ship")?.data_source
  const xs = [...source?.get_column("x") ?? []], ys = source?.get_column("y")
  // A stack of curves has a point on each, and the whole line through them takes the hand.
  const offset = (x, at) => Math.hypot(x_scale.compute(x) - sx, xs.length > 1 ? 0 : y_scale.compute(ys[at]) - sy)
  return xs.some((x, at) => offset(x, at) < REACH_PX)
}

// Bokeh only says when the point is taken. The hand is followed here, as Bokeh reports no pan from one that rested
// first. The read-outs are put away meanwhile: they would hide the point, and cost a third of each frame.
function follow(figure, view, tell, panning) {
  const place = placer(view), {left, top} = view.canvas_view.el.getBoundingClientRect()
  const released = figure.handState.held = new AbortController(), options = {signal: released.signal, capture: true}
  const readOuts = (active) => figure.toolbar.inspectors.forEach((tool) => tool.setv({active}, {sync: false}))
  readOuts(false)
  const moveTo = ({clientX, clientY}) => tell(place({sx: clientX - left, sy: clientY - top}))
  function letGo() {
    released.abort()
    figure.handState.held = null
    readOuts(true)
  }
  addEventListener("pointermove", moveTo, options)
  if (panning) addEventListener("pointerup", moveTo, options)  // The move that began the pan may be its only one.
  for (const end of ["pointerup", "pointercancel"]) addEventListener(end, letGo, options)
}

// A finger scrolls the page, unless it comes down on the point. The browser must be told so as the touch begins.
function awaitFinger(figure, view) {
  if (!view || view.awaitsFinger) return
  view.awaitsFinger = true
  let taken = false
  view.canvas_view.events_el.addEventListener("touchmove", (event) => taken && event.cancelable && event.preventDefault(), {passive: false})
  view.canvas_view.events_el.addEventListener("touchstart", ({touches: [{clientX, clientY}]}) => {
    const {left, top} = view.canvas_view.el.getBoundingClientRect()
    taken = onThePoint(figure, view, {sx: clientX - left, sy: clientY - top})
  }, {passive: true})
}

function respond(event, figure, view) {
  const name = event.event_name, state = figure.handState ??= {held: null, click: null}
  const tell = (place) => dispatchEvent(new CustomEvent("propulsion-to-point", {detail: {key, ...place}}))
  if (name === "doubletap") {
    clearTimeout(state.click)
    if (figure.toolbar.gestures.pan.active?.type === "BoxZoomTool") figure.toolbar.gestures.pan.active.active = false
    return figure.reset.emit()
  }
  if (figure.toolbar.gestures.pan.active) return  // The zoom has been chosen.
  if (name === "tap") {
    const place = placer(view())(event)
    if (view().frame.bbox.contains(event.sx, event.sy)) state.click = setTimeout(() => tell(place), DOUBLE_CLICK_MS)
  } else if (!state.held && onThePoint(figure, view(), event)) {
    follow(figure, view(), tell, name === "panstart")
  }
}

// This is the body of a Bokeh callback, which is given the chart's `key`. A module would load too late for a first drag.
// It is called with a gesture, and by narrow.js with the chart itself when that is laid out.
if (cb_obj.event_name) respond(cb_obj, cb_obj.origin, () => cb_context.index.get_one(cb_obj.origin))
else if (navigator.maxTouchPoints) awaitFinger(cb_obj, cb_context.index.find_one(cb_obj))
