#pragma once

// The exported page's style and script. Without the script it shows all views, one below the other.

#include <string_view>

namespace aula::publish {

constexpr std::string_view kPageStyle = R"css(
* { box-sizing: border-box }
[hidden] { display: none !important }
html { --row: 3.4rem; color: #1c2430; background: #f5f6f8; font: 15px/1.3 system-ui, sans-serif }
body { margin: 0 }
header { position: sticky; top: 0; z-index: 3; display: flex; flex-wrap: wrap; gap: .5rem 1.5rem;
  align-items: center; padding: .6rem 1rem; background: #fff; border-bottom: 1px solid #d5dae1 }
h1 { margin: 0; font-size: 1.2rem; overflow-wrap: anywhere }
nav { display: flex; flex-wrap: wrap; gap: .2rem }
nav a { padding: .4rem .7rem; border-radius: 6px; color: inherit; text-decoration: none }
nav a:hover { background: #e9edf2 }
nav a[aria-current] { background: #1f4e8c; color: #fff }
input { flex: 1 1 12rem; max-width: 24rem; margin-left: auto; padding: .4rem .6rem; font: inherit;
  border: 1px solid #b7bfca; border-radius: 6px }
main { max-width: 75rem; margin: auto; padding: 1rem }
section { margin-bottom: 1rem; padding: .8rem; background: #fff; border: 1px solid #d5dae1;
  border-radius: 8px; overflow-x: auto }
h2 { margin: 0 0 .5rem; font-size: 1.1rem; overflow-wrap: anywhere }
small { color: #5b6675; font-weight: 400 }
mark { padding: .1rem .5rem; border-radius: 1rem; background: #fdecc8; font-size: .8rem }
.view { scroll-margin-top: 100vh }
.warning { padding: .6rem 1rem; border: 2px solid #b3261e; border-radius: 8px; font-weight: 600 }
.week { display: grid; font-size: .85rem }
.week b { padding: .3rem; text-align: center; overflow: hidden }
.hours span { display: block; height: var(--row); padding-right: .4rem; color: #5b6675;
  font-size: .9em; text-align: right }
.day { position: relative; height: calc(var(--rows) * var(--row)); border: solid #e1e5ea;
  border-width: 0 0 1px 1px;
  background: linear-gradient(#e1e5ea 1px, transparent 1px) 0 0 / 100% var(--row) }
.lecture { position: absolute; display: flex; flex-direction: column; overflow: hidden;
  padding: .2em .35em; font: inherit; line-height: 1.2; color: inherit; text-align: left;
  cursor: pointer; background: hsl(var(--hue) 65% 91%); border: 1px solid #fff; border-radius: 5px;
  box-shadow: inset 3px 0 hsl(var(--hue) 50% 48%); padding-left: .55em }
.lecture > * { max-width: 100%; flex: none; overflow: hidden; text-overflow: ellipsis }
.lecture time, .lecture em { display: none }
.penalised { padding-right: 1.1em }
.penalised::after { content: "!"; position: absolute; top: 0; right: 0; padding: 0 .35em;
  border-bottom-left-radius: 5px; background: #a85400; color: #fff; font-weight: 700 }
.found { outline: 3px solid #1f4e8c; outline-offset: -3px }
table { border-collapse: collapse; min-width: 16rem }
.items { width: 100% }
th, td { padding: .3rem .6rem; border-bottom: 1px solid #e1e5ea; text-align: left }
tr > :last-child { text-align: right }
dialog { min-width: 16rem; border: 1px solid #b7bfca; border-radius: 8px; overflow-wrap: anywhere }
dialog div > * { display: block; margin-bottom: .3rem }
dialog em { color: #8a4500 }
dialog button { margin-top: .5rem; padding: .3rem 1rem; font: inherit }
@media screen and (max-width: 40rem) {
  header { position: static }
  input { max-width: none }
  main { padding: .4rem }
  section { padding: .5rem .3rem }
  .week { font-size: .7rem }
  .penalised { padding-right: .35em }
  .penalised::after { top: auto; bottom: 0; border-radius: 5px 0 0 }
}
@page { size: landscape; margin: 12mm }
@media print {
  html { background: none; print-color-adjust: exact; -webkit-print-color-adjust: exact }
  header { position: static; padding: 0; border: 0 }
  nav, input, dialog { display: none }
  main { max-width: none; padding: 0 }
  section { margin: 0; padding: .3rem 0; border: 0; overflow: visible }
  section:has(.week) { break-inside: avoid }
  .week { --row: calc(150mm / var(--rows)) }
  .found { outline: 0 }
}
)css";

constexpr std::string_view kPageScript = R"js(
const views = [...document.querySelectorAll(".view")];
const search = document.querySelector("input");
const dialog = document.querySelector("dialog");
const plain = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function show() {
  const current = views.find(view => "#" + view.id === location.hash) ?? views[0];
  for (const view of views) view.hidden = view !== current;
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = link.hash === "#" + current.id ? "page" : null;
  }
  const wanted = plain(search.value.trim());
  const matches = (...texts) => texts.some(text => plain(text).includes(wanted));
  for (const row of current.querySelectorAll(".items tbody tr")) row.hidden = !matches(row.textContent);
  if (current.id === "costs") return;
  for (const section of current.querySelectorAll("section")) {
    for (const block of section.querySelectorAll(".lecture")) {
      const lines = [...block.querySelectorAll("strong, span")].map(line => line.textContent);
      block.classList.toggle("found", wanted !== "" && matches(block.dataset.id, ...lines));
    }
    section.hidden = !matches(section.firstChild.textContent) && !section.querySelector(".found");
  }
  current.querySelector(".nothing").hidden = current.querySelector("section:not([hidden])") !== null;
}

addEventListener("hashchange", () => { show(); scrollTo(0, 0); });
search.addEventListener("input", show);
document.querySelector("main").addEventListener("click", event => {
  const block = event.target.closest(".lecture");
  if (!block) return;
  dialog.querySelector("div").replaceChildren(...block.cloneNode(true).children);
  dialog.showModal();
});
show();
)js";

}  // namespace aula::publish
