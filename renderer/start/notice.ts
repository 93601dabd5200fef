// The notice is part of index.html, so that it stands even when no script runs.
const NOTICE_ID = 'start-notice';

export function removeStartNotice(): void {
  document.getElementById(NOTICE_ID)?.remove();
}

export function showStartFailure(error: unknown): void {
  console.error(error);
  const notice = Object.assign(document.createElement('div'), { id: NOTICE_ID, className: 'failed' });
  notice.setAttribute('role', 'alert');
  const parts = {
    h1: 'Segysmith could not start',
    pre: String(error),
    p: 'Your files and unsaved edits are as they were. Start Segysmith again, and if this returns, install it afresh or report the message above.',
  };
  for (const [tag, textContent] of Object.entries(parts))
    notice.append(Object.assign(document.createElement(tag), { textContent }));
  document.body.replaceChildren(notice);
}
