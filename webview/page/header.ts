import { formatCount, formatNumber } from '../../src/numerics/wording';
import { formatProgress } from '../../src/results/progress-text';
import type { Source, Status } from '../../src/results/view-protocol';
import { button, iconButton, setIcon, tag } from '../controls';
import { element, setRichText, setText } from '../dom';
import { post } from '../host';

function describe(status: Status): string {
  switch (status.state) {
    case 'current':
      return status.milliseconds < 1000
        ? `${Math.max(1, Math.round(status.milliseconds))} ms`
        : `${formatNumber(status.milliseconds / 1000, 2)} s`;
    case 'running':
      return status.fraction === undefined ? 'Running…' : formatProgress(status.fraction, status.secondsLeft);
    case 'invalid':
      return formatCount(status.problems.length, 'problem');
    case 'waiting':
      return 'Waiting for Run';
    case 'cancelled':
      return 'Cancelled';
    case 'failed':
      return 'Failed';
  }
}

export class Header {
  private readonly title = element('h1', '', 'Representation Error Workbench');
  private readonly badge = tag('badge caution', 'Out of date');
  private readonly status = element('span', 'status');
  private readonly progress = element('progress');
  private readonly run = iconButton('run', 'Run', () => post({ type: 'run' }));
  private readonly cancel = button('Cancel', () => post({ type: 'cancel' }), 'secondary');
  private readonly source = iconButton('source', 'Show Source', () => post({ type: 'showSource' }));
  private readonly lock = iconButton('unlocked', 'Lock', () => post({ type: 'toggleLock' }));
  private readonly action = button('', () => post({ type: 'action' }), 'primary');
  private locked = false;
  readonly node = element('header', 'header', this.title, this.badge, this.status);

  constructor(exportMenu: HTMLElement) {
    this.progress.ariaLabel = 'Progress of the run';
    this.run.classList.add('run');
    this.lock.classList.add('lock');
    this.action.hidden = true;
    this.action.classList.add('action');
    this.node.append(this.cancel, this.action, exportMenu, this.run, this.source, this.lock, this.progress);
  }

  showSource({ name, locked, action }: Source, title?: string): void {
    setText(this.action, action ?? '');
    this.action.setAttribute('aria-label', action ?? '');
    this.action.hidden = action === undefined;
    setRichText(this.title, title || name);
    this.title.title = title ? `${title} (${name})` : name;
    if (locked === this.locked) return;
    this.locked = locked;
    setIcon(this.lock, locked ? 'locked' : 'unlocked', locked ? 'Unlock' : 'Lock');
    this.lock.classList.toggle('on', locked);
  }

  showStatus(status: Status | undefined, stale: boolean): void {
    const running = status?.state === 'running';
    setText(this.status, status ? describe(status) : '');
    this.status.title = status?.state === 'current' ? 'Time taken to compute' : '';
    this.badge.hidden = !stale;
    this.progress.hidden = this.cancel.hidden = !running;
    this.run.hidden = running;
    if (running && status.fraction !== undefined) this.progress.value = status.fraction;
    else this.progress.removeAttribute('value');
  }
}
