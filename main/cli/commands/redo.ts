import type { Command } from 'commander';
import { defineHistoryStep } from '../history-step';
import { describe } from '../options';

export function define(command: Command): void {
  defineHistoryStep(describe(command, 'Apply the last undone edit again.', 'redo line7.sgy'), 'redo');
}
