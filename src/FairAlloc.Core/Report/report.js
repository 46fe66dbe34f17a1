// Searching, sorting and folding for each long table. It only moves and hides rows, and never makes markup of
// their text.
'use strict';

const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });
const plain = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const count = (number) => number.toLocaleString('en');
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

// A blank is null, and sorts last in both directions.
function sortKey(cell) {
  if (cell.dataset.number === undefined && !cell.classList.contains('n')) return cell.textContent || null;
  const text = cell.dataset.number ?? cell.textContent;
  return text === '' ? null : Number(text.replace(/[,%<>]/g, ''));
}

function compare(a, b, direction) {
  if (a === null || b === null) return (a === null) - (b === null);
  return direction * (typeof a === 'number' ? a - b : collator.compare(a, b));
}

// Reasons name other houses, so a search leaves them out: "Tower 1" finds who lives there.
function searchText(row) {
  const cells = [...row.querySelectorAll('td:not(.why, .n)')];
  return plain(cells.map((cell) => cell.textContent).join('\n'));
}

// The text is made at the first search, so that a long page opens quickly.
function isMatch(entry, wanted) {
  entry.text ??= searchText(entry.row);
  return entry.text.includes(wanted);
}

function enhance(section) {
  const table = section.querySelector('table');
  const body = table.tBodies[0];
  const entries = [...body.rows].map((row) => ({ row }));
  let limit = Number(section.dataset.firstRows);

  const search = make('input', { type: 'search', placeholder: 'Search by name', ariaLabel: 'Search this table' });
  const tools = make('p', { className: 'tools' });
  const found = make('span', { role: 'status' });
  const shown = make('span', { className: 'shown' });
  const showAll = make('button', { type: 'button', textContent: 'Show all' });
  const more = make('p', { className: 'more' });
  tools.append(search, 'Click a heading to sort.');
  more.append(found, shown, showAll);
  if (section.id === 'people' || entries.length > limit) table.before(tools);
  table.after(more);

  function render() {
    const wanted = plain(search.value.trim());
    const matches = wanted ? entries.filter((entry) => isMatch(entry, wanted)) : entries;
    const rows = document.createDocumentFragment();
    body.replaceChildren();
    matches.forEach(({ row }, index) => {
      row.classList.toggle('folded', index >= limit);
      rows.append(row);
    });
    body.append(rows);
    const share = `${count(matches.length)} of ${count(entries.length)}`;
    found.textContent = wanted ? `${share} match “${search.value.trim()}”. ` : '';
    showAll.hidden = matches.length <= limit;
    shown.textContent = showAll.hidden ? '' : `The first ${count(limit)} of ${count(matches.length)} are shown.`;
    more.classList.toggle('searched', wanted !== '');
  }

  function sortBy(heading) {
    const direction = heading.ariaSort === 'ascending' ? -1 : 1;
    for (const other of heading.parentElement.cells) other.ariaSort = null;
    heading.ariaSort = direction > 0 ? 'ascending' : 'descending';
    for (const entry of entries) entry.key = sortKey(entry.row.cells[heading.cellIndex]);
    entries.sort((a, b) => compare(a.key, b.key, direction));
    render();
  }

  for (const heading of table.tHead.rows[0].cells) {
    // Chromium leaves a real button out of the headings that it repeats on each printed page.
    heading.replaceChildren(make('span', { role: 'button', tabIndex: 0, textContent: heading.textContent }));
    heading.addEventListener('click', () => sortBy(heading));
    heading.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      sortBy(heading);
    });
  }

  search.addEventListener('input', render);
  showAll.addEventListener('click', () => {
    limit = Infinity;
    render();
  });
  render();
}

document.querySelectorAll('section.long').forEach(enhance);
