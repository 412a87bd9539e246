// The dialogs: a new graph, deleting one, the token, and the list of edits.
import * as api from './api.js';
import { find, make, part, sentence } from './page.js';

/**
 * Shows a dialog until it is cancelled or `submit` succeeds.
 * @param {string} id
 * @param {() => Promise<unknown>} submit
 */
function ask(id, submit) {
  const [dialog, form] = [find(`#${id}`, HTMLDialogElement), find(`#${id} form`, HTMLFormElement)];
  const [error, confirm] = [find(`#${id} .error`, HTMLElement), find(`#${id} .primary`, HTMLButtonElement)];
  form.reset();
  error.textContent = '';
  form.onsubmit = (event) => {
    event.preventDefault();
    confirm.disabled = true;
    submit()
      .then(() => dialog.close(), (reason) => (error.textContent = sentence(reason)))
      .finally(() => (confirm.disabled = false));
  };
  for (const cancel of dialog.querySelectorAll('.cancel')) cancel.addEventListener('click', () => dialog.close(), { once: true });
  dialog.showModal();
}

/**
 * @param {string} wish
 * @returns {string} a name like `wish` that is allowed, and that no listed graph has
 */
export function freeName(wish) {
  const taken = new Set([...find('#graphs', HTMLSelectElement).options].map((option) => option.value));
  const stem = wish.replace(/\.[^.]*$/, '').replace(/[^\p{L}\p{N}_-]+/gu, '-').slice(0, 90) || 'graph';
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem}-${number}`;
  return name;
}

/**
 * @param {(name: string, content: string | Blob) => Promise<unknown>} create
 * @param {{ files?: FileList, text?: string }} [given] what was dropped or pasted
 */
export function askForGraph(create, { files, text = '' } = {}) {
  const [name, file, source] = [find('#name', HTMLInputElement), find('#file', HTMLInputElement), find('#source', HTMLTextAreaElement)];
  // A file goes as it is, so that the server tells its encoding.
  ask('create-dialog', () => create(name.value.trim(), file.files?.[0] ?? (source.value.trim() && source.value)));
  let proposed = '';
  file.onchange = () => {
    if (name.value === proposed) name.value = proposed = freeName(file.files?.[0]?.name ?? '');
    source.value = '';
  };
  source.oninput = () => (file.value = '');
  if (files) file.files = files;
  file.dispatchEvent(new Event('change'));
  source.value = text;
  name.select();
}

/**
 * @param {string} name
 * @param {() => Promise<unknown>} remove
 */
export function askToDelete(name, remove) {
  part('doomed').textContent = name;
  ask('delete-dialog', remove);
}

/** @param {() => Promise<unknown>} proceed */
export function askForToken(proceed) {
  part('token-dialog').oncancel = (event) => event.preventDefault();
  ask('token-dialog', async () => {
    api.setToken(find('#token', HTMLInputElement).value);
    await proceed();
  });
}

export async function showHelp() {
  const [edits = ''] = (await api.help()).split(/\r?\n\r?\n/);
  const rows = edits.split('\n').map((line) => make('tr', ...line.split(/ {2,}/).map((cell) => make('td', cell))));
  part('forms').replaceChildren(...rows);
  find('#help-dialog', HTMLDialogElement).showModal();
}
