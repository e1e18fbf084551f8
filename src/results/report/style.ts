/** The report's stylesheet. It stays light in any theme, since its figures are drawn on white. */
export const STYLE = `
:root { color-scheme: only light; --ink: #1c2128; --soft: #59636e; --rule: #dde1e6; --wash: #f5f7fa;
  --accent: #0b5cad; --good: #11703f; --caution: #9a5b00; --alarm: #b42318 }
* { box-sizing: border-box }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: #fff; max-width: 1160px; margin: 0 auto;
  padding: 2rem 1.5rem 4rem; overflow-wrap: break-word }
h1 { font-size: 1.05rem; margin: 0 } h3 { font-size: .95rem; margin: 1.75rem 0 .4rem }
h2 { font-size: 1.2rem; margin: 2.75rem 0 .9rem; padding-top: .9rem; border-top: 1px solid var(--rule) }
a { color: var(--accent); text-decoration: none } a:hover { text-decoration: underline }
abbr { text-decoration: underline dotted #a5adb7; text-underline-offset: .25em; cursor: help } sub { line-height: 0 }
p, ul, ol, dl { max-width: 56rem; margin: .5rem 0 } ul, ol { padding-left: 1.3rem } li { margin: .35rem 0 }
header { display: flex; flex-wrap: wrap; gap: .2rem 2rem; justify-content: space-between; align-items: baseline }
nav { display: flex; flex-wrap: wrap; gap: 0 1.1rem; font-size: .85rem }
.soft { color: var(--soft); font-size: .85rem }
.answer { font-size: 1.5rem; line-height: 1.3; font-weight: 600; letter-spacing: -.01em; margin: 1.1rem 0; max-width: 62rem }
.numbers { display: flex; flex-wrap: wrap; gap: .75rem; margin: 1rem 0 }
.numbers > div { flex: 0 1 17rem; padding: .7rem 1rem; background: var(--wash); border-radius: 8px }
.numbers span { display: block } .amount { font-size: 1.7rem; line-height: 1.25; font-weight: 600 }
.verdict { font-weight: 600 } .verdict.good { color: var(--good) } .verdict.caution { color: var(--caution) }
.next { margin: 1rem 0; padding: .1rem 0 .1rem .9rem; border-left: 3px solid var(--accent) }
.warnings { list-style: none; padding: 0; max-width: 70rem }
.warnings li { padding: .05rem 0 .05rem .9rem; border-left: 3px solid var(--rule) }
.warnings .alarm { border-color: var(--alarm) } .warnings .alarm > b { color: var(--alarm) }
.warnings .caution { border-color: #e0a030 } .warnings .caution > b { color: var(--caution) }
.findings .good::marker { content: "✓  "; color: var(--good) }
.findings .caution::marker { content: "!  "; color: var(--caution); font-weight: bold }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 420px), 1fr)); gap: 2rem 2.5rem; margin-top: 1.75rem }
figure { margin: 0; min-width: 0 } figure h3 { margin: 0 0 .3rem } figure > svg { display: block; width: 100%; height: auto }
figcaption { font-size: .87rem; margin-top: .3rem } figcaption .soft { display: block; font-size: .8rem }
.scroll { overflow-x: auto } table { border-collapse: collapse; font-size: .87rem; font-variant-numeric: tabular-nums }
th, td { padding: .3rem .7rem; text-align: left; border-bottom: 1px solid var(--rule); vertical-align: baseline }
th { color: var(--soft); font-weight: 600; vertical-align: bottom } tr > :first-child { padding-left: 0 }
.number { text-align: right } td.number { white-space: nowrap } .groups table { font-size: .95rem }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .2rem 1.2rem } dt { font-weight: 600 } dd { margin: 0 }
pre, code { font: .85rem/1.45 ui-monospace, monospace }
pre { background: var(--wash); border-radius: 8px; padding: 1rem; white-space: pre-wrap }
@page { margin: 16mm }
@media print {
  html { font-size: 12px } body { font-size: 1rem; max-width: none; padding: 0 }
  nav, .more { display: none } abbr { text-decoration: none }
  .figures { grid-template-columns: 1fr 1fr; gap: 1.2rem } .scroll { overflow: visible }
  table { font-size: .75rem } th, td { padding: .2rem .35rem } .wide table { font-size: .6rem }
  .numbers > div { border: 1px solid var(--rule) }
  figure, tr, li { break-inside: avoid } h2, h3 { break-after: avoid }
}
`;
