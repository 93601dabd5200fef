import type { Request } from '../../shared/protocol/protocol';
import type { Tab } from '../state/tab.svelte';
import { requireCondition } from './condition';

/** Which traces an edit, an export or a copy takes. */
export class Scope {
  kind = $state<'all' | 'selection' | 'view' | 'range' | 'filter'>('all');
  range = $state('');
  where = $state('');

  constructor(readonly tab: Tab | undefined) {
    this.where = tab?.navigator.where ?? '';
  }

  get selection(): Pick<Request<'copy'>['selection'], 'traces' | 'part' | 'where'> {
    const { view, selection = { start: 0, count: 0 } } = this.tab?.navigator ?? {};
    if (this.kind === 'range') return { traces: this.range };
    if (this.kind === 'filter') return { where: this.where };
    if (this.kind === 'all' || !view) return {};
    return { part: { view: view.id, ...(this.kind === 'view' ? { start: 0, count: view.count } : selection) } };
  }

  /** The same, but refuses a filter that would take every trace unawares. */
  checked(): Scope['selection'] {
    if (this.kind === 'filter') requireCondition(this.where, this.tab?.navigator.key || 'fldr');
    return this.selection;
  }

  /** For the history. */
  get label(): string {
    const { key, view, selection } = this.tab?.navigator ?? {};
    const shown = view?.gather ? `in gather ${key} ${view.gather.value}` : 'in the traces shown';
    return {
      all: '',
      selection: `in ${selection?.count} selected`,
      view: shown,
      range: `in traces ${this.range}`,
      filter: `where ${this.where}`,
    }[this.kind];
  }
}
