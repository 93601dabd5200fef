import type { Command } from 'commander';
import { defineHistoryStep } from '../history-step';
import { describe } from '../options';

export function define(command: Command): void {
  defineHistoryStep(describe(command, 'Take back the last saved edit.', 'undo line7.sgy'), 'undo');
}
