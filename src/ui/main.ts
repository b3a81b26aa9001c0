import { mount } from 'svelte';
import App from './App.svelte';
import { startup } from './state/startup.svelte';
import './styles/fonts.css';
import './styles/tokens.css';
import './styles/base.css';

// See public/check-browser.js.
if (!document.getElementById('unsupported')) {
  startup.beforeDrawing();
  mount(App, { target: document.body });
}
