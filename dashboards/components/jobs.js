// The slow work that is under way, each job with its progress and a button that stops it.
function jobList(cancel) {
  const node = element("div", {className: "jobs", role: "status"}), rows = new Map()

  function makeRow({number, title}) {
    const bar = element("progress", {ariaLabel: title}), time = element("span", {ariaHidden: true})
    const stop = element("button", {onclick: () => cancel(number)}, "Cancel")
    return {bar, time, since: null, node: element("div", {}, element("b", {}, title), bar, time, stop)}
  }

  function showTimes() {
    for (const {time, since} of rows.values()) {
      time.textContent = since === null ? "waiting" : `${Math.round((Date.now() - since) / 1000)} s`
    }
  }

  function show(jobs) {
    for (const [number, row] of rows) {
      if (jobs.some((job) => job.number === number)) continue
      row.node.remove()
      rows.delete(number)
    }
    for (const job of jobs) {
      if (!rows.has(job.number)) node.append(rows.set(job.number, makeRow(job)).get(job.number).node)
      const row = rows.get(job.number)
      if (job.started) row.since ??= Date.now()
      if (job.share !== null) row.bar.value = job.share
    }
    showTimes()
  }

  setInterval(showTimes, 1000)
  return {node, show}
}
