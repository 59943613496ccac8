// The look of the book, and the functions that chapters.py calls.
#let blue = rgb("#005a8e")
#let grey = luma(95)
#let title = sys.inputs.title

#set document(title: title, author: sys.inputs.author, date: none)
#set text(font: ("New Computer Modern", "Libertinus Serif", "DejaVu Serif", "DejaVu Sans"), size: 10.5pt, lang: "en", region: "gb")
#show math.equation: set text(font: ("New Computer Modern Math", "DejaVu Serif", "DejaVu Sans"))
#show raw: set text(font: ("DejaVu Sans Mono", "DejaVu Sans"))
#set par(justify: true, leading: 0.62em, spacing: 0.95em)
#set list(indent: 0.6em)
#set enum(indent: 0.6em)
#show "·": set text(font: "Libertinus Serif")
#show "ₜ": sub[t]
#show link: set text(fill: blue)

#let chapters = heading.where(level: 1)
#set page(paper: "a4", margin: (x: 25mm, top: 27mm, bottom: 25mm), header: context {
  let opens = query(chapters).any(found => found.location().page() == here().page())
  let before = query(chapters.before(here()))
  if before != () and not opens { text(9pt, fill: grey, [#before.last().body #h(1fr) #title]) }
})

#show heading: set text(fill: blue, hyphenate: false)
#show heading: set par(justify: false)
#show heading: set block(above: 1.6em, below: 0.8em)
#show heading.where(level: 2): set text(13pt)
#show heading.where(level: 3): set text(11pt)
#show chapters: it => block(width: 100%, inset: (top: 14mm, bottom: 4mm), below: 7mm,
  stroke: (bottom: 0.8pt + blue), text(23pt, it.body))

#set table(stroke: (_, y) => (top: if y == 1 { 0.6pt } else if y > 1 { 0.3pt + luma(205) }))
#show table: set text(9.2pt)
#show table: set par(justify: false)
#show table.cell.where(y: 0): strong
// A wide table of many columns is made smaller, or they would be printed over each other.
#show table: it => {
  let ruled = block(stroke: (y: 0.8pt), it)
  if it.columns.len() < 8 { return ruled }
  layout(room => {
    let width = measure(ruled).width + 1pt
    if width <= room.width { return ruled }
    scale(room.width / width * 100%, reflow: true, box(width: width, ruled))
  })
}
#show figure: set block(above: 1.2em, below: 1.2em)
#show figure.where(kind: table): set block(breakable: true)
// Only a long table or list may run on to the next page.
#let whole-unless(tall) = it => layout(room => {
  block(breakable: measure(it, width: room.width).height > tall, width: 100%, it)
})
#show figure.where(kind: table): whole-unless(90mm)
#show list: whole-unless(40mm)
#let horizontalrule = line(length: 100%, stroke: 0.4pt)

#let anchor(name) = [#metadata(none)#label(name)]
#let chapter(name) = { pagebreak(weak: true); anchor(name) }
#let find(name) = {
  let found = query(label(name))
  assert(found != (), message: "a link leads to " + name + ", which is not there")
  found.first().location()
}
#let page-of(name) = counter(page).at(find(name)).first()

// The papers' numbers are in no order, so a citation from another chapter gives its page too.
#let refer(name, with-page, words) = context link(find(name), {
  words
  if with-page { text(0.82em, fill: grey)[~\[p.~#page-of(name)\]] }
})

#let lead-in(words) = block(sticky: true, width: 100%, spacing: 0.95em, par(words))
#let large-fractions(body) = { show math.frac: math.display; body }
#let equation(chapter, tag, cell, body) = block(width: 100%, breakable: false, above: 1.05em, below: 1.05em, layout(room => {
  let number = if tag != "" [(#tag)#anchor(chapter + ":equation " + tag)]
  let (width, aside) = (measure(body).width, if tag != "" { 11mm } else { 0mm })
  let fit = calc.min(1, (room.width - aside) / calc.max(width, 1pt))
  assert(fit > 0.7, message: cell + ": an equation is too wide for the page")
  let before = calc.max(0pt, calc.min(aside, room.width - aside - width))
  grid(columns: (before, 1fr, aside), align: (left, center + horizon, right + horizon),
    none, text(fit * 1em, body), number)
}))

#let listing(source, language, size, ..look) = block(width: 100%, inset: (x: 5pt, y: 5pt), ..look,
  breakable: source.split("\n").len() > 14, {
    set par(justify: false, leading: 0.55em)
    show raw: set text(size)
    raw(source, lang: language, block: true)
  })
// At this size, the lessons' longest lines just fit.
#let code(source, has-output) = listing(source, "python", 6.65pt, fill: luma(245), radius: 2pt, sticky: has-output)
#let printed(source) = listing(source, none, 7.3pt, above: 0.5em, stroke: (left: 1.2pt + luma(200)))

#let picture(image) = block(width: 100%, above: 1.1em, below: 1.1em, align(center, image))
#let explorer(image, setting, readout) = block(breakable: false, above: 1.2em, below: 1.2em, inset: 6pt,
  stroke: 0.5pt + luma(170), radius: 3pt, {
    set text(9.2pt)
    set par(justify: false, spacing: 0.6em)
    [#text(fill: blue)[*Explorer*] #h(0.5em) #text(fill: grey, setting)]
    image
    readout
  })

#let reply(letter, body, ..look) = block(spacing: 0.65em, breakable: false, ..look,
  grid(columns: (2.2em, 1fr), [#h(0.6em)*#letter.*], body))
#let option = reply.with(sticky: true)
// With no height, it is seldom left alone on the next page.
#let asked(name) = block(height: 0pt, above: 0.6em, below: 1.6em, width: 100%, align(right, {
  anchor(name + " asked")
  context link(find(name), text(9pt)[_Answers on page #page-of(name)_])
}))
#let answered(name, words) = block(sticky: true, above: 1.3em, below: 0.7em, {
  anchor(name)
  context [*#words* #link(find(name + " asked"), text(9pt)[(page #page-of(name + " asked"))])]
})
#let answers(body) = { heading(level: 2)[Answers]; set text(9.7pt); whole-unless(220mm)(body) }

#page(header: none, {
  set par(justify: false)
  v(55mm)
  text(32pt, fill: blue, weight: "bold", title)
  v(-4mm)
  line(length: 100%, stroke: 0.8pt + blue)
  text(16pt)[The energy balance, three limits and four analogies,\ after Stuart Churchill]
  v(1fr)
  [#sys.inputs.author \ Version #sys.inputs.version · MIT licence]
})

#set page(numbering: "1")
#[
  #show outline.entry.where(level: 1): set block(above: 1.15em)
  #outline(depth: 1)
]

#v(8mm)
#heading(level: 2, outlined: false)[How to use this book]

These are the lessons of turbteach, a course of Jupyter notebooks. You can read them with the code covered.
The grey cells prove each step or compute a number, and what they print follows them. Code that the notebooks
fold away is left out.

An _explorer_ is a figure with controls, shown here at its opening setting. To move it, open the lesson with
`turbteach lab`, or on the site that `turbteach site` builds. Both have the problem sets too. The answers to
"Try this", and a reply to every option of every question, are at the end of each chapter.

Equations keep the numbers that they have in the papers, so the numbers are not in order. A citation from
another chapter gives the page, and the last chapter gathers the equations, the notation and a glossary.

