// Opens the links that need a script: protected mail addresses and popup windows.
(() => {
  const RANGES = [
    [0x2b, 0x3a],
    [0x40, 0x5a],
    [0x61, 0x7a],
  ];

  function shiftBack(token, offset) {
    return token.replace(/[+-:@-Za-z]/g, (character) => {
      const code = character.charCodeAt(0);
      const [first, last] = RANGES.find(([, end]) => code <= end);
      const size = last - first + 1;
      return String.fromCharCode(first + ((code - first - offset + size) % size));
    });
  }

  function openMail({ mailtoToken, mailtoVector }) {
    const url = shiftBack(mailtoToken, Number(mailtoVector));
    // Editors can write these attributes too, so nothing but a mail address is followed.
    if (url.startsWith('mailto:')) window.location.href = url;
  }

  function openPopup({ windowUrl, windowTarget, windowFeatures }) {
    const url = new URL(windowUrl, document.baseURI);
    if (url.protocol !== 'javascript:') window.open(url, windowTarget, windowFeatures)?.focus();
  }

  document.addEventListener('click', (event) => {
    const link = event.target.closest?.('a[data-mailto-token][data-mailto-vector], a[data-window-url]');
    if (!link) return;
    event.preventDefault();
    if (link.dataset.mailtoToken === undefined) openPopup(link.dataset);
    else openMail(link.dataset);
  });
})();
