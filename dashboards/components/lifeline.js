// Says when the server is lost, greys what is then out of date, and brings the tab back when the server returns.
// Silence is counted in ticks and not by the clock, so that a browser that was busy or asleep is not misled.
const TICK_MS = 250, SILENT_TICKS = 9, TRY_EVERY_MS = 1000, TYPING_MS = 1500
const LOST = "The connection to the server is lost, so the figures are out of date. This page keeps trying. " +
  "Your ship, and whatever you type meanwhile, will be there when it is back."

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

// The login page's redirect counts as an answer, and a proxy's "bad gateway" does not.
const serverAnswers = () => fetch("metadata", {redirect: "manual", cache: "no-store", signal: AbortSignal.timeout(2000)})
  .then((reply) => reply.status < 404, () => false)

export function render({model}) {
  const page = Bokeh.documents[0], upload = uploader(model)
  const notice = element("div", {role: "alert", className: "lost-connection", popover: "manual"})
  const memory = makeMemory((name) => model.send_msg({action: "want", value: name}))
  let silent = 0, closed = false, begun = false, trying = false

  function say(text, calm = false) {
    notice.textContent = text
    notice.togglePopover(text !== "")  // It then lies over all else, such as a phone's drawer of inputs.
    notice.classList.toggle("calm", calm)
    document.documentElement.classList.toggle("out-of-date", text !== "")
  }

  async function keepTrying() {
    trying = true
    // A socket that is only silent may be behind a busy server, so that one must answer several times first.
    for (let answers = 0; connection.lost;) {
      answers = await serverAnswers() ? answers + 1 : 0
      const typing = Date.now() - connection.touched < TYPING_MS
      if (connection.lost && !typing && answers >= (closed ? 1 : 4)) {
        leave()
        location.reload()
        await pause(15_000)  // The new page may never come.
      }
      await pause(TRY_EVERY_MS)
    }
    trying = false
  }

  function lose() {
    if (connection.lost) return
    connection.lost = true
    say(LOST)
    if (!trying) keepTrying()
  }

  connection.heard = () => {
    silent = 0
    if (closed || !connection.lost) return
    connection.lost = false
    say("")
  }
  connection.refuse = (what) => say(`${what} has to wait for the server. ${LOST}`)

  // The server then gives this tab's place in the class to the page that follows.
  function leave() {
    document.cookie = `${model.leaving}=1; max-age=20; samesite=strict`
  }

  function remember() {
    const state = stateOf(model)
    if (!state.begun) return
    memory.update(state)
    if (begun) return
    begun = true
    if (!connection.lost) say("")
    connection.begin()
    forgetOldColumns().catch(() => {})
  }

  async function begin() {
    model.send_msg({action: "greet"})
    if (memory.resumes) say("Bringing back your ship…", true)
    const before = await memory.recall()
    // Panel drops the changes that it makes before the page has said that it is ready.
    while (!page.is_idle) await pause(20)
    if (before) await upload(before)
    else model.send_msg({action: "begin"})
  }

  connection.served = true
  page.on_message("beat", connection.heard)
  page.on_event("connection_lost", () => { closed = true; setTimeout(lose, 200) })  // Leaving the page closes it too.
  setInterval(() => ++silent > SILENT_TICKS && lose(), TICK_MS)
  addEventListener("beforeunload", leave)
  addEventListener("pageshow", (event) => event.persisted && location.reload())
  model.on("msg:custom", ({name, text}) => {
    connection.heard()
    if (name) memory.take(name, text)
  })
  model.on("state_json", remember)
  document.head.append(element("style", {}, model.page_style))
  document.body.append(notice)
  begin()
  return element("span")
}
