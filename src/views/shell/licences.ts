import { lazily } from '../../basics/lazily';
import { NOTICES_FILE } from '../../project/addresses';

/** The licences lie beside a hosted page. The one file carries them in an element of that name. */
export const noticesAddress = lazily((): string => {
  const embedded = document.getElementById(NOTICES_FILE);
  if (!(embedded instanceof HTMLTemplateElement)) return NOTICES_FILE;
  return URL.createObjectURL(new Blob([embedded.content.textContent], { type: 'text/plain;charset=utf-8' }));
});
