const ADDRESS_AFTER_MS = 300  // A new address holds up the painting, and Safari refuses more than 100 in 30 seconds.

const pageIn = (query) => new URLSearchParams(query).get("page") ?? "Desk"

// A function that keeps a served page's address up to date. Each page that is opened is a step for Back and Forward.
function addressKeeper(goTo) {
  let wanted = null, asked = 0, pause, begun = false

  function write(method) {
    history[method]({own: true}, "", location.pathname + wanted)
    connection.keep("address", location.search)
  }

  // While the server has not answered every step back or forward, its address is already out of date.
  function keep(query, answered) {
    clearTimeout(pause)
    wanted = query
    if (!begun || answered < asked) return
    if (pageIn(query) !== pageIn(location.search)) write("pushState")
    else if (location.search !== query) pause = setTimeout(() => write("replaceState"), ADDRESS_AFTER_MS)
  }

  // An earlier address holds an earlier ship. Only its page is taken.
  addEventListener("popstate", () => {
    clearTimeout(pause)
    if (!connection.lost) goTo({title: pageIn(location.search), step: ++asked})
  })
  connection.ready.then(() => {
    begun = true
    write("replaceState")
  })
  return keep
}
