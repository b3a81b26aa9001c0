/* Runs before the page's modules, in a syntax that every browser reads. docs/using.md has the versions. */
(function () {
  var isRecent =
    window.DecompressionStream &&
    [].toSorted &&
    CSS.supports('selector(:has(a))') &&
    CSS.supports('color', 'color-mix(in srgb, red, blue)');
  if (isRecent && window.WebAssembly) return;
  var message = document.createElement('p');
  message.id = 'unsupported';
  message.setAttribute('role', 'alert');
  message.style.cssText = 'max-width:36em;margin:4em auto;padding:1em;font:18px/1.5 sans-serif';
  message.textContent = isRecent
    ? 'The playground needs WebAssembly, which is turned off in this browser. A strict security mode is the usual cause.'
    : 'This browser is too old for the playground. It needs at least Chrome 111, Edge 111, Firefox 121 or Safari 16.4.';
  document.body.appendChild(message);
})();
