// The requests that show a trace header as bytes, and their answers.
import * as v from 'valibot';
import { handle, index } from './schemas';

export const BYTES_REQUESTS = {
  headerBytes: v.strictObject({ file: handle, trace: index }),
};

export interface BytesAnswers {
  headerBytes: Uint8Array;
}
