/** Messages start in lower case, to follow a file's name. One that starts with a name keeps its case. */
export function asSentence(message: string): string {
  return /^(trace|binary|the|this|that|there|it|unknown|no|an?|another|row|line|syntax|write|save|compare) /.test(
    message,
  )
    ? message[0].toUpperCase() + message.slice(1)
    : message;
}
