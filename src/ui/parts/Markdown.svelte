<!--
  @component Markdown from the manual or from an exercise, which may be anyone's. It can hold no
  script, style, image or frame. `[text](man:page)` opens the manual.
-->
<script lang="ts">
  import DOMPurify from 'dompurify';
  import { Marked } from 'marked';
  import { layout } from '../state/layout.svelte';

  const { text }: { text: string } = $props();

  const TAGS =
    'p h1 h2 h3 h4 ul ol li a code pre em strong del blockquote hr br table thead tbody tr th td';
  const asText = (html: string): string => html.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const marked = new Marked({
    renderer: { html: ({ text }) => asText(text), image: ({ text }) => asText(text) },
  });

  function render(element: HTMLElement): void {
    const content = DOMPurify.sanitize(marked.parse(text, { async: false }), {
      ALLOWED_TAGS: TAGS.split(' '),
      ALLOWED_ATTR: ['href', 'start'],
      ALLOWED_URI_REGEXP: /^(?:man:|https?:|\d+$)/,
      RETURN_DOM_FRAGMENT: true,
    });
    if (!content) return element.replaceChildren(text);
    for (const link of content.querySelectorAll('a')) {
      const page = /^man:(.*)/.exec(link.getAttribute('href') ?? '')?.[1];
      if (page === undefined) Object.assign(link, { target: '_blank', rel: 'noopener noreferrer' });
      else link.onclick = () => (layout.showManual(page), false);
    }
    for (const wide of content.querySelectorAll<HTMLElement>('pre, table')) wide.tabIndex = 0;
    element.replaceChildren(content);
  }
</script>

<div class="prose" {@attach render}></div>

<style>
  .prose {
    line-height: 1.55;
    overflow-wrap: break-word;
  }

  .prose :global {
    :is(h1, h2, h3, h4) {
      margin: 1.3em 0 0.4em;
      font-size: 1.1rem;
    }

    :is(h3, h4) {
      font-size: 1rem;
    }

    :is(p, ul, ol, pre, table) {
      margin: 0.65em 0;
    }

    :is(ul, ol) {
      padding-left: 1.4em;
    }

    li {
      margin: 0.25em 0;
    }

    :not(pre) > code {
      padding: 0.05em 0.3em;
      border-radius: 0.3em;
      background: var(--sunken);
    }

    pre {
      padding: 0.7rem 0.9rem;
      overflow-x: auto;
      border-radius: var(--radius);
      background: var(--sunken);
      font-size: 1em;
      line-height: 1.3;
    }

    table {
      display: block;
      overflow-x: auto;
      border-collapse: collapse;
      font-size: 0.94em;
    }

    :is(th, td) {
      padding: 0.3rem 0.7rem 0.3rem 0;
      border-bottom: 1px solid var(--line);
      text-align: left;
      vertical-align: top;
    }
  }
</style>
