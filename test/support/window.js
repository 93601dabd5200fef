/** What the tests do in the window, whichever shell it runs in. */
export function windowOf(page) {
  const row = (traceNumber) =>
    page.getByRole('row').filter({ has: page.getByRole('rowheader', { name: String(traceNumber), exact: true }) });
  const cell = (traceNumber, field) => row(traceNumber).locator(`[data-field="${field}"]`);
  const dialog = page.getByRole('dialog').last();
  const label = (name) => page.getByLabel(name, { exact: true }).last();
  const button = (name) => page.getByRole('button', { name, exact: true }).last();
  return {
    page,
    cell,
    dialog,
    label,
    button,
    picture: page.getByRole('application', { name: 'Seismic display' }),
    text: async (traceNumber, field) => (await cell(traceNumber, field).innerText()).trim(),
    isEdited: (traceNumber, field) =>
      cell(traceNumber, field).evaluate((element) => element.classList.contains('edited')),
    shownTraces: async () => (await page.locator('[role=grid] [role=rowheader]').allInnerTexts()).map(Number),
    heading: (field) => page.locator(`[data-heading="${field}"]`),
    columns: () => page.locator('[data-heading]').evaluateAll((all) => all.map(({ dataset }) => dataset.heading)),
    async rightClick(target, item) {
      await target.click({ button: 'right' });
      await page.getByRole('menu').getByText(item, { exact: true }).click();
    },
    sees: (text) => page.getByText(text).first().waitFor(),
    /** Waits until the picture is complete, with a caption that holds the text. */
    drawn: (caption) => page.locator(`canvas[data-drawn*="${caption}"]`).waitFor(),
    async enter(name, text) {
      await label(name).fill(String(text));
      await label(name).press('Enter');
    },
    async type(traceNumber, field, text) {
      await cell(traceNumber, field).click();
      await page.keyboard.type(text);
      await page.keyboard.press('Enter');
    },
    async menu(menu, item) {
      await page.getByRole('navigation', { name: 'Menus' }).getByRole('button', { name: menu, exact: true }).click();
      await page.getByRole('navigation', { name: 'Menus' }).getByRole('button', { name: item, exact: true }).click();
    },
    /** Answers the file browser of `serve`. */
    async chooseFile(name) {
      await label('Name or path').fill(name);
      await label('Name or path').press('Enter');
    },
    /** The picture's pixels, as a short fingerprint and as counts of some colours. */
    pixels: () =>
      page.locator('canvas[data-drawn]').evaluate(async (canvas) => {
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
        const words = new Uint32Array(
          canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer,
        );
        const share = (colour) => words.filter((word) => word === colour).length / words.length;
        return {
          hash: words.reduce((hash, word) => (Math.imul(hash, 31) + word) | 0, 0),
          black: share(0xff000000),
          white: share(0xffffffff),
          magenta: share(0xffc800ff),
          empty: share(0xffe9e5e2),
        };
      }),
  };
}
