import { messageOf } from '../../shared/errors';
import { byteLabel } from '../../shared/format/field';
import { TRACE_HEADER_BYTES } from '../../shared/format/layout';
import type { HeaderBytes } from '../../shared/protocol/bytes';
import { defineFields } from '../files/define-fields';
import { messages } from '../state/messages.svelte';
import type { Tab } from '../state/tab.svelte';
import { findValue, type Hit } from './find-value';
import { freeName, typeName, type Place } from './readings';

const views = new WeakMap<Tab, ByteView>();

/** What the user has asked of a file's Bytes panel. It lasts while they look at another panel. */
export class ByteView {
  search = $state('');
  name = $state('');
  rows = $state<'even' | 'every' | 'changing'>('even');
  /** 0 for the standard header, and from 1 for the extension headers. */
  part = $state(0);
  chosen = $state.raw<Place>();

  private constructor(private readonly tab: Tab) {}

  static of(tab: Tab): ByteView {
    const view = views.get(tab) ?? new ByteView(tab);
    views.set(tab, view);
    return view;
  }

  get step(): number {
    return this.rows === 'every' ? 1 : 2;
  }

  positions({ bytes, changes }: HeaderBytes): number[] {
    const first = Math.min(this.part * TRACE_HEADER_BYTES, bytes.length - TRACE_HEADER_BYTES) + 1;
    const all = Array.from({ length: TRACE_HEADER_BYTES / this.step }, (_, row) => first + row * this.step);
    return this.rows === 'changing' ? all.filter((byte) => changes.subarray(byte - 1, byte + 3).some(Boolean)) : all;
  }

  /** Undefined while nothing is looked for. */
  find(header: HeaderBytes): { hits: Hit[]; problem?: string } | undefined {
    if (this.search.trim() === '') return undefined;
    try {
      return { hits: findValue(header, this.tab.file.fields, this.search) };
    } catch (error) {
      return { hits: [], problem: messageOf(error) };
    }
  }

  /** Under the typed name, which takes the place of any custom field that has it. */
  async makeField({ byte, type }: Place): Promise<void> {
    const { tab } = this;
    const typed = this.name.trim();
    // An alias such as "inline" means the field that has it.
    const name =
      tab.fields.find(typed)?.name ?? (typed || freeName({ byte, type }, (other) => !!tab.fields.find(other)));
    const made = { name, byte, type };
    const others = tab.file.definitions.filter((other) => other.name.toLowerCase() !== name.toLowerCase());
    await defineFields(tab, [...others, made], [made]);
    this.name = '';
    tab.panel = 'Headers';
    messages.tell(
      `${name} reads bytes ${byteLabel(made)} as ${typeName(type)}. Custom fields can rename or remove it.`,
    );
  }
}
