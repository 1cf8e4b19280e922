const ADDRESS_AFTER_MS = 300  // A new address holds up the painting, and Safari refuses more than 100 in 30 seconds.

const pageIn = (query) => new URLSearchParams(query).get("page")

// A function that keeps a served page's address up to date. Each page that is opened is a step for Back and Forward.
function addressKeeper(goTo) {
  let wanted = null, shown = null, pause, begun = false

  function write(method) {
    history[method]({own: true}, "", location.pathname + wanted)
    connection.keep("address", location.search)
  }

  function keep(query) {
    clearTimeout(pause)
    wanted = query
    if (!begun) return
    const turned = shown !== null && pageIn(query) !== shown && pageIn(query) !== pageIn(location.search)
    shown = pageIn(query)
    if (turned) write("pushState")
    else if (location.search !== query) pause = setTimeout(() => write("replaceState"), ADDRESS_AFTER_MS)
  }

  // An earlier address holds an earlier ship. Only its page is taken.
  addEventListener("popstate", () => {
    clearTimeout(pause)
    const page = pageIn(location.search) ?? "Desk"
    if (page === shown) keep(wanted)
    else if (!connection.lost) goTo(page)
  })
  connection.ready.then(() => {
    begun = true
    write("replaceState")
    keep(wanted)
  })
  return keep
}
