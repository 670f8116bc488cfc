// The search box of every page. It is a plain script, because a page opened from disk cannot import or fetch.
{
  const MAX_RESULTS = 12;
  const EXCERPT_LENGTH = 130;
  const KIND_WEIGHTS = { Guide: 1.5, Operation: 1.3, Field: 0.6, 'API notes': 0.7 };
  const assets = new URL('.', document.currentScript.src);
  const box = document.querySelector('.pc-search');
  const input = box.querySelector('input');
  const results = box.querySelector('.pc-results');
  let loading;

  const wordsOf = (text) => text.match(/[\p{L}\p{N}]+(?:[._][\p{L}\p{N}]+)*/gu) ?? [];
  // `card.expiryYear` is found whole, by `expiryYear`, and by each word.
  const withParts = (word) => [...new Set([word, ...word.split('.'), ...word.split(/[._]|(?<=[a-z])(?=[A-Z])/)])];

  function buildIndex() {
    const index = new MiniSearch({
      fields: ['title', 'names', 'where', 'text'],
      tokenize: (text) => wordsOf(text).flatMap(withParts),
    });
    index.addAll(searchEntries.map((entry, id) => ({ ...entry, id })));
    return index;
  }

  function loadIndex() {
    loading ??= new Promise((resolve, reject) => {
      const src = new URL('search-index.js', assets);
      document.head.append(Object.assign(document.createElement('script'), { src, onload: resolve, onerror: reject }));
    }).then(buildIndex);
    return loading;
  }

  function find(index, query) {
    const weightOf = (id) => {
      const { kind, title } = searchEntries[id];
      return (KIND_WEIGHTS[kind] ?? 1) * (title.toLowerCase() === query.toLowerCase() ? 4 : 1);
    };
    return index.search(query, {
      tokenize: wordsOf,
      combineWith: 'AND',
      prefix: true,
      // A code that is one digit off is another code.
      fuzzy: (term) => (/\d/.test(term) || term.length < 6 ? false : 0.15),
      boost: { title: 5, names: 4, where: 0.5 },
      boostDocument: weightOf,
    });
  }

  function element(tag, text) {
    return Object.assign(document.createElement(tag), { textContent: text });
  }

  function resultOf({ id, terms }) {
    const { kind, title, where, text, url } = searchEntries[id];
    const start = Math.max(0, text.lastIndexOf(' ', text.toLowerCase().indexOf(terms[0]) - 30));
    const link = Object.assign(document.createElement('a'), { href: new URL(`../${url}`, assets) });
    link.append(
      element('b', title),
      element('small', [kind, where].filter(Boolean).join(' · ')),
      element('span', (start ? '…' : '') + text.slice(start, start + EXCERPT_LENGTH)),
    );
    return link;
  }

  async function show() {
    const index = await loadIndex().catch(() => undefined);
    const query = input.value.trim();
    const found = index && query ? find(index, query).slice(0, MAX_RESULTS).map(resultOf) : [];
    const nothing = element('p', index ? 'Nothing found.' : 'The search could not be loaded.');
    results.replaceChildren(...(found.length > 0 ? found : [nothing]));
    results.hidden = !query;
  }

  input.addEventListener('focus', show);
  input.addEventListener('input', show);
  box.addEventListener('keydown', async (event) => {
    const stops = [input, ...results.querySelectorAll('a')];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      stops[stops.indexOf(document.activeElement) + step]?.focus();
    }
    if (event.key === 'Escape') results.hidden = true;
    if (event.key === 'Enter' && event.target === input) await show().then(() => results.querySelector('a')?.click());
  });
  document.addEventListener('click', ({ target }) => {
    if (target !== input) results.hidden = true;
  });
  // In the capturing phase, so that it comes before Redoc's own search.
  const openOnShortcut = (event) => {
    const isTyping = event.target.matches('input, textarea');
    if (!((event.key === '/' && !isTyping) || (event.key === 'k' && (event.ctrlKey || event.metaKey)))) return;
    event.preventDefault();
    event.stopPropagation();
    input.focus();
  };
  document.addEventListener('keydown', openOnShortcut, true);
}
