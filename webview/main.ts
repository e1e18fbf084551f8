import './styles/icons.css';
import './styles/page.css';
import './styles/answer.css';
import './styles/banner.css';
import './styles/bar.css';
import './styles/evidence.css';
import './styles/figures.css';
import './styles/sliders.css';
import './styles/tables.css';
import type { ToWebview } from '../src/results/view-protocol';
import { post } from './host';
import { App } from './page/app';

const root = document.getElementById('app');
if (!root) throw new Error('The page has no #app.');
const app = new App(root);
window.addEventListener('message', ({ data }) => {
  if (typeof data === 'string') for (const message of JSON.parse(data) as ToWebview[]) app.receive(message);
});
post({ type: 'ready' });
