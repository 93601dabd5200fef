import type { Field } from './field';

const LENGTH = 'Readers take the length of every trace from it, so a wrong value makes them misread the whole file.';
const START = 'Readers find the first trace by it, so a wrong value makes them misread the whole file.';
const END = 'Readers find the last trace by it, so a wrong value hides traces or invents them.';
const DECODING = 'It tells readers how to decode the file. The data is not converted: use copy for that.';

// prettier-ignore
export const BINARY_FIELDS: readonly Field[] = [
  { name: 'jobid', byte: 3201, type: 'int32', label: 'Job number' },
  { name: 'lino', byte: 3205, type: 'int32', label: 'Line number', aliases: ['LineNumber'] },
  { name: 'reno', byte: 3209, type: 'int32', label: 'Reel number', aliases: ['ReelNumber'] },
  { name: 'ntrpr', byte: 3213, type: 'int16', label: 'Traces per ensemble', aliases: ['Traces'] },
  { name: 'nart', byte: 3215, type: 'int16', label: 'Auxiliary traces per ensemble', aliases: ['AuxTraces'] },
  { name: 'hdt', byte: 3217, type: 'uint16', label: 'Sample interval (µs)', aliases: ['Interval', 'dt'] },
  { name: 'dto', byte: 3219, type: 'uint16', label: 'Original interval (µs)', aliases: ['IntervalOriginal'] },
  { name: 'hns', byte: 3221, type: 'uint16', layoutEffect: LENGTH, label: 'Samples per trace', aliases: ['Samples', 'ns'] },
  { name: 'nso', byte: 3223, type: 'uint16', label: 'Original samples per trace', aliases: ['SamplesOriginal'] },
  { name: 'format', byte: 3225, type: 'int16', codes: 'format', layoutEffect: DECODING, label: 'Sample format' },
  { name: 'fold', byte: 3227, type: 'int16', label: 'Ensemble fold', aliases: ['EnsembleFold'] },
  { name: 'tsort', byte: 3229, type: 'int16', codes: 'sorting', label: 'Trace sorting', aliases: ['SortingCode'] },
  { name: 'vscode', byte: 3231, type: 'int16', label: 'Vertical sum', aliases: ['VerticalSum'] },
  { name: 'hsfs', byte: 3233, type: 'int16', label: 'Sweep start (Hz)', aliases: ['SweepFrequencyStart'] },
  { name: 'hsfe', byte: 3235, type: 'int16', label: 'Sweep end (Hz)', aliases: ['SweepFrequencyEnd'] },
  { name: 'hslen', byte: 3237, type: 'int16', label: 'Sweep length (ms)', aliases: ['SweepLength'] },
  { name: 'hstyp', byte: 3239, type: 'int16', codes: 'sweepType', label: 'Sweep type', aliases: ['Sweep'] },
  { name: 'schn', byte: 3241, type: 'int16', label: 'Sweep channel', aliases: ['SweepChannel'] },
  { name: 'hstas', byte: 3243, type: 'int16', label: 'Sweep taper at start (ms)', aliases: ['SweepTaperStart'] },
  { name: 'hstae', byte: 3245, type: 'int16', label: 'Sweep taper at end (ms)', aliases: ['SweepTaperEnd'] },
  { name: 'htatyp', byte: 3247, type: 'int16', codes: 'taperType', label: 'Taper type', aliases: ['Taper'] },
  { name: 'hcorr', byte: 3249, type: 'int16', codes: 'noYes', label: 'Correlated', aliases: ['CorrelatedTraces'] },
  { name: 'bgrcv', byte: 3251, type: 'int16', codes: 'yesNo', label: 'Binary gain recovered', aliases: ['BinaryGainRecovery'] },
  { name: 'rcvm', byte: 3253, type: 'int16', codes: 'recovery', label: 'Amplitude recovery', aliases: ['AmplitudeRecovery'] },
  { name: 'mfeet', byte: 3255, type: 'int16', codes: 'lengthUnit', label: 'Length unit', aliases: ['MeasurementSystem'] },
  { name: 'polyt', byte: 3257, type: 'int16', codes: 'impulsePolarity', label: 'Impulse polarity', aliases: ['ImpulseSignalPolarity'] },
  { name: 'vpol', byte: 3259, type: 'int16', codes: 'vibratoryPolarity', label: 'Vibratory polarity', aliases: ['VibratoryPolarity'] },
  { name: 'extntrpr', byte: 3261, type: 'int32', label: 'Extended traces per ensemble' },
  { name: 'extnart', byte: 3265, type: 'int32', label: 'Extended auxiliary traces' },
  { name: 'exthns', byte: 3269, type: 'int32', layoutEffect: LENGTH, label: 'Extended samples per trace' },
  { name: 'exthdt', byte: 3273, type: 'float64', label: 'Extended interval (µs)' },
  { name: 'extdto', byte: 3281, type: 'float64', label: 'Extended original interval (µs)' },
  { name: 'extnso', byte: 3289, type: 'int32', label: 'Extended original samples' },
  { name: 'extfold', byte: 3293, type: 'int32', label: 'Extended fold' },
  { name: 'byteorder', byte: 3297, type: 'uint32', layoutEffect: DECODING, label: 'Byte order mark' },
  { name: 'rev', byte: 3501, type: 'uint16', alwaysBig: true, codes: 'revision', layoutEffect: 'It tells readers which of the other layout fields to trust.', label: 'Revision (major × 256 + minor)', aliases: ['SEGYRevision'] },
  { name: 'trflag', byte: 3503, type: 'int16', codes: 'fixedLength', layoutEffect: LENGTH, label: 'Fixed-length flag', aliases: ['TraceFlag'] },
  { name: 'exth', byte: 3505, type: 'int16', layoutEffect: START, label: 'Extended text headers', aliases: ['ExtendedHeaders'] },
  { name: 'nthe', byte: 3507, type: 'int16', layoutEffect: LENGTH, label: 'Extension headers per trace' },
  { name: 'survey', byte: 3509, type: 'int16', label: 'Survey type' },
  { name: 'timbas', byte: 3511, type: 'int16', codes: 'timeBasis', label: 'Time basis' },
  { name: 'ntraces', byte: 3513, type: 'uint64', layoutEffect: END, label: 'Traces in file' },
  { name: 'firsttrace', byte: 3521, type: 'uint64', layoutEffect: START, label: 'Offset of first trace' },
  { name: 'ntrailer', byte: 3529, type: 'int32', layoutEffect: END, label: 'Trailer records' },
];

export const BYTE_ORDER_MARK = 0x01020304;

/** True for a field whose bytes were unassigned, and free for vendors, before revision 2. */
export function isRevision2Field(field: Field): boolean {
  return (field.byte > 3260 && field.byte < 3501) || field.byte > 3506;
}
